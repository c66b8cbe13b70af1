package io.tactus.connector.action;

import io.tactus.component.Host;
import io.tactus.component.Step;
import io.tactus.connector.action.internal.ActionQueue;
import io.tactus.connector.action.internal.Template;
import io.tactus.connector.action.internal.WebRequests;
import io.tactus.event.Command;
import io.tactus.pattern.Pattern;
import io.tactus.spec.Component;
import io.tactus.spec.Option;
import io.tactus.spec.OptionException;
import io.tactus.time.Span;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes web requests. It is {@code http} in a file. */
@Component(
    name = "http",
    doc = "Makes a request, and ignores what comes back but for its status. It needs `--allow`.")
record HttpSink(
    @Option(doc = HttpAction.URL) @Nullable Template url,
    @Option(doc = HttpAction.METHOD) HttpAction.@Nullable Method method,
    @Option(doc = HttpAction.HEADERS) List<Template> headers,
    @Option(doc = HttpAction.BODY) @Nullable Template body,
    @Option(doc = Cued.ON) List<Pattern> on,
    @Option(doc = Cued.WHEN, orElse = "auto") When when,
    @Option(doc = Cued.ACTIONS) List<HttpAction> actions,
    @Option(doc = "Sent as `Authorization: Bearer`. No replay or capture shows it.", secret = true)
        @Nullable String token,
    @Option(doc = "How long a request may take, to the end of its answer.", orElse = "5s")
        Span timeout,
    @Option(
            doc = "How many requests are open at once. Further ones wait.",
            orElse = "4",
            min = 1,
            max = 64)
        int limit)
    implements Guarded {
  HttpSink {
    Cued.checkOneForm(
        "url",
        url,
        method != null || !headers.isEmpty() || body != null || !on.isEmpty() || when != When.AUTO,
        actions);
    actions =
        url == null
            ? List.copyOf(actions)
            : List.of(new HttpAction(url, method, headers, body, on, when));
    var unused = ActionQueue.timeout(timeout);
    if (token != null && token.chars().anyMatch(Character::isISOControl)) {
      throw new OptionException("token", "it holds a line break or control character; remove that");
    }
  }

  @Override
  public Allowance.Power power() {
    return Allowance.Power.HTTP;
  }

  @Override
  public List<String> wishes(Collection<Step> steps) {
    return actions.stream()
        .map(action -> action.wish() + (token == null ? "" : ", with a token"))
        .toList();
  }

  @Override
  public List<Step> steps() {
    return List.of(new Deeds("http", actions));
  }

  @Override
  public Connection open(Host host) {
    Allowance.require(host, this);
    WebRequests requests = new WebRequests(timeout, token, host);
    ActionQueue queue = new ActionQueue(limit, host);
    return event -> {
      if (event instanceof Command command) {
        Docket docket = Docket.of(command);
        // One control's requests keep their order, so that "off" never overtakes "on".
        queue.submit(docket.control(), docket.slot(), () -> requests.make(command));
      }
    };
  }
}
