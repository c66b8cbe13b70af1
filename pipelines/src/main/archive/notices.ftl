<#-- The text under which a library is passed on: the first here that fits a licence of its POM. -->
<#assign texts = {
  "apache": "Apache-2.0",
  "bsd|golang": "BSD-3-Clause",
  "eclipse.*1\\.0": "EPL-1.0"
}/>
<#-- Libraries with a text in their own jar, or whose licence asks for none. -->
<#assign ownTexts = {
  "org.hdrhistogram": "licences/HdrHistogram/META-INF/LICENSE.txt",
  "org.slf4j": "licences/slf4j-api/META-INF/LICENSE.txt",
  "org.reactivestreams": "none is asked for"
}/>
<#-- The BSD licence asks for these, and the jars lack them. They are as the projects give them. -->
<#assign copyrights = {
  "com.google.re2j": "2020-2021 The Go Authors",
  "org.jline": "2002-2026, the original author or authors",
  "org.lwjgl": "2012-present Lightweight Java Game Library"
}/>
<#function textOf library>
  <#if ownTexts[library.groupId]??>
    <#return ownTexts[library.groupId]/>
  </#if>
  <#list texts as words, text>
    <#list library.licenses as licence>
      <#if "${licence.name!} ${licence.url!}"?matches(".*(${words}).*", "is")>
        <#return "licences/${text}.txt"/>
      </#if>
    </#list>
  </#list>
  <#stop "no text is known for the licence of ${library.artifactId}; add one to notices.ftl"/>
</#function>
Third-party notices

Tactus comes with the libraries below, each unchanged and in a jar of its own in lib/, where you may
replace it. Where a library offers a choice of licences, it is passed on under the one whose text is named.

licences/NAME/      the licence and NOTICE files of the jar of that name, if it has any
licences/sources/   the source of what is under the EPL

The other sources are on Maven Central, under the coordinates given. Netty and Vert.x put no NOTICE file
in their jars; theirs are in their source repositories.

Native code within the jars:

libffi, in JNA and LWJGL
  Copyright (c) Anthony Green, Red Hat, Inc and others
  Text: licences/MIT.txt

liburing, in LWJGL for Linux
  Copyright 2020 Jens Axboe
  Text: licences/MIT.txt

SDL, in lwjgl-sdl
  Licence: zlib, https://libsdl.org/license.php
  Text: none is asked for

Libraries:
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
<#assign text = textOf(library)/>

${library.name!library.artifactId}
  ${library.groupId}:${library.artifactId}:${library.version}
<#if library.url??>
  ${library.url}
</#if>
<#if text?contains("BSD")>
  Copyright (c) ${copyrights[library.groupId]}. All rights reserved.
</#if>
<#list library.licenses as licence>
  Licence: ${licence.name!}<#if licence.url??>, ${licence.url}</#if>
</#list>
  Text: ${text}
</#list>
