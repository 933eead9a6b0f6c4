package io.strikebook.distribution;

import java.nio.file.Path;

/** Where the files under test are. */
final class Checkout {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  static final String VERSION = System.getProperty("strikebook.version");
  static final Path ARCHIVE = ROOT.resolve("distribution/target/strikebook-" + VERSION + ".tar.gz");

  private Checkout() {}
}
