package io.strikebook.distribution;

import io.strikebook.config.DatabaseConfig;
import io.strikebook.config.Secret;
import io.strikebook.config.VenueFile;
import io.strikebook.fixture.Sql;
import io.strikebook.fixture.TestHost;
import io.strikebook.local.DataFolder;
import io.strikebook.local.EmbeddedDatabase;
import io.strikebook.local.LocalVenue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;

/** What the Compose file stands on: a network, the image, fresh secrets and a PostgreSQL. */
final class ComposeEnvironment implements AutoCloseable {
  final Path folder;
  final LoopbackNetwork network;
  final Image image;
  final Path secrets;
  private final int port = LocalVenue.freePorts();
  private final EmbeddedDatabase postgres;
  private final VenueFile.Database admin;

  ComposeEnvironment(Path folder) throws Exception {
    this.folder = TestHost.folder(folder, "rwxr-xr-x");
    network = new LoopbackNetwork(folder);
    image = new Image(folder.resolve("image"));
    secrets = folder.resolve("secrets");
    Program.run(Checkout.ROOT, "deploy/make-secrets", secrets.toString());
    DataFolder data = new DataFolder(Files.createDirectory(folder.resolve("database")));
    postgres = new EmbeddedDatabase(data, port);
    admin = postgres.start();
    sql("postgres", "CREATE DATABASE strikebook");
    sql("postgres", "ALTER USER strikebook PASSWORD '" + secret("database/password") + "'");
  }

  String secret(String name) throws IOException {
    return Files.readString(secrets.resolve(name));
  }

  Sandbox sandbox() throws IOException {
    return new Sandbox(image, network, folder);
  }

  /** Lets the sandboxes reach the database by this name. */
  void serveDatabase(String name) throws IOException {
    network.serve(name, 5432, LoopbackNetwork.socket("127.0.0.1", port));
  }

  /** The first value that a query of the journal's database gives. */
  String sql(String query) throws SQLException, IOException {
    return sql("strikebook", query);
  }

  private String sql(String database, String sql) throws SQLException, IOException {
    String password = database.equals("postgres") ? admin.password() : secret("database/password");
    String url = "jdbc:postgresql://127.0.0.1:" + port + "/" + database;
    return new Sql(new DatabaseConfig(url, admin.user(), Secret.of(password))).run(sql);
  }

  @Override
  public void close() throws IOException, InterruptedException {
    network.close();
    postgres.close();
    Program.run(folder, "chmod", "-R", "u+w", ".");
  }
}
