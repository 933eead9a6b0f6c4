package io.strikebook.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.local.LocalVenue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * The HTTP gateway of a real venue of two nodes, each with a heap of 384 MiB, and the route of the
 * demo.
 */
@TestClassOrder(ClassOrderer.OrderAnnotation.class)
class HttpIT {
  private static final String SETTINGS =
      """
      cluster { failure-timeout = 10s, spread-classes = [ACME] }
      operator-token = operator-0123456789
      feed-token = feed-0123456789
      members {
        BUYER.secret = buyer-0123456789
        SELLER.secret = seller-0123456789
        FIRM1.secret = firm1-0123456789
        RETAIL { secret = retail-0123456789, capacities = [C], messages-per-second = 5 }
      }
      """;

  static LocalVenue venue;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    Path settings = Files.writeString(folder.resolve("venue.conf"), SETTINGS);
    venue =
        LocalVenue.start(
            folder.resolve("data"),
            2,
            Map.of(
                "STRIKEBOOK_JAVA_OPTS", "-Xmx384m -XX:TieredStopAtLevel=1 -Dstrikebook.demo=true"),
            "--config=" + settings,
            "--trade-date=2027-01-04");
  }

  @AfterAll
  static void stop() throws Exception {
    if (venue != null) {
      venue.close();
    }
  }

  @Nested
  @Order(1)
  class Operating extends OperatingCases {}

  @Nested
  @Order(2)
  class Trading extends TradingCases {}

  @Nested
  @Order(3)
  class Streaming extends StreamCases {}

  @Nested
  @Order(4)
  class Security extends SecurityCases {}

  @Nested
  @Order(5)
  class Limited extends LimitCases {}

  @Nested
  @Order(6)
  class Afterwards {
    @Test
    void everyOperationOfTheDocumentHasSucceeded() {
      assertThat(HttpUser.EXERCISED)
          .containsExactlyInAnyOrderElementsOf(
              OpenApi.operations().stream()
                  .map(Object::toString)
                  // The console's last test kills a node.
                  .filter(operation -> !operation.equals("POST /cluster/kill"))
                  .toList());
    }

    @Test
    void theLogsHoldNoSecretAndNoFailedRequest() throws IOException {
      for (int node = 0; node < 2; node++) {
        assertThat(Files.readString(venue.folder().log("node-" + node)))
            .doesNotContain("0123456789", "a request failed", "market data failed", "javalin");
      }
    }
  }

  /** Last, because it kills a node. */
  @Nested
  @Order(7)
  class Console extends ConsoleCases {}
}
