package io.strikebook.multinode;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Runs each group of tests on the one venue. The groups that kill a node come last. */
@TestClassOrder(ClassOrderer.OrderAnnotation.class)
class ThreeNodesIT {
  private static ThreeNodes shared;

  @BeforeAll
  static void start(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder)
      throws IOException, InterruptedException {
    shared = new ThreeNodes(folder);
  }

  @AfterAll
  static void stop() throws InterruptedException {
    if (shared != null) {
      shared.close();
    }
  }

  @Nested
  @Order(1)
  class Legging extends LeggingRace {
    Legging() {
      super(shared);
    }
  }

  @Nested
  @Order(2)
  class Feeding extends StockFeed {
    Feeding() {
      super(shared);
    }
  }

  @Nested
  @Order(3)
  class Endings extends AuctionEndings {
    Endings() {
      super(shared);
    }
  }

  @Nested
  @Order(4)
  class Responses extends HiddenResponses {
    Responses() {
      super(shared);
    }
  }

  @Nested
  @Order(5)
  class Killing extends NodeLoss {
    Killing() {
      super(shared);
    }
  }

  @Nested
  @Order(6)
  class Controls extends ControlsAcrossNodes {
    Controls() {
      super(shared);
    }
  }
}
