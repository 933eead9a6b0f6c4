package io.strikebook.local;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The loopback ports of a local venue's PostgreSQL: the first primary's, then any standby's. */
public record DatabasePorts(List<Integer> ports) {
  public static final String FLAG = "--database-ports";

  /** One free port, or two if there is to be a standby. */
  public static DatabasePorts free(boolean standby) {
    int first = LocalVenue.freePorts();
    return new DatabasePorts(IntStream.range(first, first + (standby ? 2 : 1)).boxed().toList());
  }

  static DatabasePorts in(String url) {
    return new DatabasePorts(
        Pattern.compile(":([0-9]+)")
            .matcher(url)
            .results()
            .map(port -> Integer.valueOf(port.group(1)))
            .toList());
  }

  /** The flag of {@code up} that names them. */
  public String flag() {
    return FLAG + "=" + ports.stream().map(Object::toString).collect(joining(","));
  }

  /** Leads to whichever server is the primary. */
  public String url() {
    String hosts = ports.stream().map(port -> "127.0.0.1:" + port).collect(joining(","));
    String url = "jdbc:postgresql://" + hosts + "/postgres";
    return ports.size() == 1 ? url : url + "?targetServerType=primary";
  }
}
