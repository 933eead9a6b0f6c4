package io.strikebook.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a node is told.
 *
 * @param database none if the configuration names none
 * @param logLevel {@code error}, {@code warn}, {@code info} or {@code debug}
 */
public record NodeConfig(
    GatewayConfig gateways,
    MarketConfig market,
    ClusterConfig cluster,
    @Nullable DatabaseConfig database,
    String logLevel,
    boolean logAsJson) {

  /**
   * Reads HOCON files, of which later ones override earlier ones, and the environment all.
   *
   * @throws ConfigurationException naming the file, the line and the setting at fault
   */
  public static NodeConfig read(List<Path> files, Map<String, String> environment) {
    EnvironmentSettings variables = new EnvironmentSettings(environment);
    NodeConfig config =
        ConfigReader.read(new ConfigSection(HoconFiles.merge(files), "", variables));
    variables.refuseMisspelt();
    return config;
  }
}
