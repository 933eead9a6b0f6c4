package io.strikebook.distribution;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The PromQL of the alerts and of the dashboard's panels. */
final class Queries {
  private static final Pattern NO_METRIC =
      Pattern.compile("\\b(by|on) \\([^)]*\\)|\\[[^]]*]|\\band\\b");
  private static final Pattern SELECTOR = Pattern.compile("\\b[a-z_]++(?!\\s*\\()(\\{[^}]*})?");

  private Queries() {}

  static List<String> ofAlerts() throws IOException {
    return in("deploy/prometheus/alerts.yaml");
  }

  static List<String> ofPanels() throws IOException {
    return in("deploy/grafana/venue.json").stream()
        .map(query -> query.replace("$__rate_interval", "1m"))
        .toList();
  }

  /** Each metric that they name, with the labels that they ask of it. */
  static List<String> selectors() throws IOException {
    return Stream.concat(ofAlerts().stream(), ofPanels().stream())
        .flatMap(query -> SELECTOR.matcher(NO_METRIC.matcher(query).replaceAll("")).results())
        .map(MatchResult::group)
        .distinct()
        .toList();
  }

  /** Whether a page of metrics has a sample that the selector picks. */
  static boolean picksFrom(String metrics, String selector) {
    List<String> parts = List.of(selector.split("[{,}]"));
    return metrics
        .lines()
        .filter(line -> line.matches(parts.get(0) + "[{ ].*"))
        .anyMatch(line -> parts.stream().allMatch(line::contains));
  }

  private static List<String> in(String file) throws IOException {
    return new YAMLMapper().readTree(Checkout.ROOT.resolve(file).toFile()).findValuesAsText("expr");
  }
}
