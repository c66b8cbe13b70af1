@echo off
rem Runs Tactus. See docs\install.md for the variables that it reads.
setlocal DisableDelayedExpansion
set "TACTUS_LIB=%~dp0..\lib"

if defined JAVA_HOME goto javaHome
set "TACTUS_JAVA=java.exe"
for %%j in (java.exe) do if not "%%~$PATH:j"=="" goto found
goto noJava
:javaHome
set "TACTUS_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if not exist "%TACTUS_JAVA%" goto noJava
:found

if not defined TACTUS_JAVA_OPTS set "TACTUS_JAVA_OPTS=%JAVA_OPTS%"
rem Java refuses to start with two collectors.
set "TACTUS_GIVEN=. %TACTUS_JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS%"
set "TACTUS_GIVEN=%TACTUS_GIVEN:"=%"
set "TACTUS_REST=%TACTUS_GIVEN:+UseG1GC=%"
set "TACTUS_REST=%TACTUS_REST:+UseParallelGC=%"
set "TACTUS_REST=%TACTUS_REST:+UseZGC=%"
set "TACTUS_REST=%TACTUS_REST:+UseShenandoahGC=%"
set "TACTUS_COLLECTOR="
if "%TACTUS_REST%"=="%TACTUS_GIVEN%" set "TACTUS_COLLECTOR=-XX:+UseSerialGC"

set "TACTUS_PATH=%TACTUS_LIB%\tactus.jar"
if defined TACTUS_CLASSPATH set "TACTUS_PATH=%TACTUS_PATH%;%TACTUS_CLASSPATH%"

"%TACTUS_JAVA%" "@%TACTUS_LIB%\jvm.options" %TACTUS_COLLECTOR% %TACTUS_JAVA_OPTS% --enable-native-access=ALL-UNNAMED --add-exports=java.desktop/com.sun.media.sound=ALL-UNNAMED -cp "%TACTUS_PATH%" io.tactus.cli.internal.Tactus %*
exit /b %ERRORLEVEL%

:noJava
echo tactus: "%TACTUS_JAVA%" is not there; install Java, version 17 or later 1>&2
exit /b 1
