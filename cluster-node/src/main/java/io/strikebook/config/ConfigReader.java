package io.strikebook.config;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValue;
import io.strikebook.member.DropCopies;
import io.strikebook.member.RiskLimit;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.SelfTradePrevention;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Every setting's name, default and range, but those of the market. */
final class ConfigReader {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int LAST_PORT = 65_535;
  private static final Pattern MEMBER_ID = Pattern.compile("[A-Z0-9][A-Z0-9_-]{0,31}");

  private record Log(String level, boolean json) {}

  private record Fix(Endpoint endpoint, Duration clockTolerance, Fix42Tags fix42Tags) {}

  private ConfigReader() {}

  static NodeConfig read(ConfigSection top) {
    SecretReader secrets = new SecretReader();
    Fix fix = top.section("fix", ConfigReader::fix);
    GatewayConfig gateways =
        new GatewayConfig(
            fix.endpoint(),
            fix.clockTolerance(),
            top.section("http", http -> endpoint(http, LOOPBACK, 1, 8_080)),
            top.section("monitoring", ConfigReader::monitoring).orElse(null),
            top.section("members", members -> members(members, secrets, fix.fix42Tags())),
            secrets.credential(top, "operator-token", "the operator").orElse(null),
            secrets.credential(top, "feed-token", "the feed").orElse(null));
    Config akka = akka(top);
    Log log = top.section("log", ConfigReader::log);
    NodeConfig config =
        new NodeConfig(
            gateways,
            MarketReader.read(top),
            top.section("cluster", cluster -> cluster(cluster, akka)),
            top.section("database", ConfigReader::database).orElse(null),
            log.level(),
            log.json());
    top.refuseOthers();
    return config;
  }

  private static Map<String, MemberConfig> members(
      ConfigSection section, SecretReader secrets, Fix42Tags fix42Tags) {
    Map<String, MemberConfig> members = new TreeMap<>();
    for (String name : section.names()) {
      String id = name.toUpperCase(Locale.ROOT);
      if (!MEMBER_ID.matcher(id).matches()) {
        throw section.refuse(name, "a member's id is 1 to 32 letters, digits, - or _");
      }
      members.put(id, section.section(name, member -> member(member, id, secrets, fix42Tags)));
    }
    section.names().forEach(name -> checkDropCopy(section, name, members));
    return Collections.unmodifiableMap(members);
  }

  private static void checkDropCopy(
      ConfigSection section, String name, Map<String, MemberConfig> members) {
    for (String id :
        new TreeSet<>(requireNonNull(members.get(name.toUpperCase(Locale.ROOT))).dropCopyOf())) {
      MemberConfig read = members.get(id);
      if (read == null || read.isDropCopy()) {
        throw section.refuse(
            name, "drop-copy-of names " + id + ", which is not a member that trades");
      }
      if (read.dropCopies(members.values()).logins().size() > DropCopies.MAX_LOGINS) {
        throw section.refuse(
            name, "at most " + DropCopies.MAX_LOGINS + " drop-copy logins may name " + id);
      }
    }
  }

  private static MemberConfig member(
      ConfigSection section, String id, SecretReader secrets, Fix42Tags fix42Tags) {
    Optional<Secret> secret = secrets.credential(section, "secret", id);
    MemberConfig usual = MemberConfig.withDefaults(id, secret.orElseGet(Secret::random));
    int largest = Math.toIntExact(usual.largestOrder());
    MemberConfig member =
        new MemberConfig(
            id,
            usual.secret(),
            section
                .find("cancel-on-disconnect", ValueParsers::onOrOff)
                .orElse(usual.cancelOnDisconnect()),
            section.find("largest-order", ValueParsers.whole(1, largest)).orElse(largest),
            section
                .find("most-open-orders", ValueParsers.whole(1, 10_000_000))
                .orElse(usual.mostOpenOrders()),
            section
                .find("messages-per-second", ValueParsers.whole(0, 10_000_000))
                .orElse(usual.messagesPerSecond()),
            section.list("capacities", Capacity::parse).map(Set::copyOf).orElse(usual.capacities()),
            section
                .find("most-new-strategies", ValueParsers.whole(0, 1_000_000))
                .orElse(usual.mostNewStrategies()),
            section.find("daily-reset", DailyReset::parse).orElse(null),
            section
                .find("longest-text", ValueParsers.whole(16, 65_536))
                .orElse(usual.longestText()),
            section
                .find(
                    "self-trade-prevention",
                    ValueParsers.oneOf("off", "newest", "oldest", "both", "smallest", "decrement"))
                .filter(word -> !word.equals("off"))
                .map(
                    word ->
                        SelfTradePrevention.of(
                            SelfTradePrevention.Action.valueOf(word.toUpperCase(Locale.ROOT))))
                .orElse(null),
            section.find("fix42-tags", Fix42Tags::parse).orElse(fix42Tags),
            section.section("risk-limits", ConfigReader::riskLimits),
            section
                .list("drop-copy-of", text -> text.toUpperCase(Locale.ROOT))
                .map(Set::copyOf)
                .orElse(Set.of()));
    section.refuseOthers();
    if (secret.isEmpty()) {
      throw section.refuse("secret", "every member needs one");
    }
    return member;
  }

  private static Fix fix(ConfigSection section) {
    return new Fix(
        endpoint(section, LOOPBACK, 1, 9_880),
        section
            .find(
                "clock-tolerance",
                text ->
                    text.equalsIgnoreCase("off")
                        ? Duration.ZERO
                        : ValueParsers.oneSecondToTenMinutes(text))
            .orElse(Duration.ZERO),
        section.find("fix42-tags", Fix42Tags::parse).orElse(Fix42Tags.OFF));
  }

  /** Each limit has a name of the operator's choice, which only the configuration uses. */
  private static List<RiskLimit> riskLimits(ConfigSection section) {
    List<RiskLimit> limits = new ArrayList<>();
    for (String name : section.names()) {
      if (limits.size() == RiskLimit.MAX_PER_MEMBER) {
        throw section.refuse(name, "a member has at most " + RiskLimit.MAX_PER_MEMBER + " limits");
      }
      Map<String, String> texts = section.section(name, ConfigReader::riskLimitFields);
      limits.add(section.parse(name, name, any -> RiskLimit.parse(texts)));
    }
    return List.copyOf(limits);
  }

  private static Map<String, String> riskLimitFields(ConfigSection section) {
    Map<String, String> texts = new HashMap<>();
    RiskLimit.FIELDS.forEach(
        field -> section.find(field, text -> text).ifPresent(text -> texts.put(field, text)));
    return texts;
  }

  private static Endpoint endpoint(
      ConfigSection section, String usualBind, int leastPort, int usualPort) {
    return new Endpoint(
        section.find("bind", text -> text).orElse(usualBind),
        section.find("port", ValueParsers.whole(leastPort, LAST_PORT)).orElse(usualPort),
        section.section("tls", ConfigReader::tls).orElse(null));
  }

  private static Optional<Endpoint> monitoring(ConfigSection section) {
    String bind = section.find("bind", text -> text).orElse(LOOPBACK);
    return section
        .find("port", ValueParsers.whole(1, LAST_PORT))
        .map(port -> new Endpoint(bind, port, null));
  }

  private static Optional<Tls> tls(ConfigSection section) {
    Optional<Path> keys = section.path("key-store");
    Optional<Secret> password = SecretReader.password(section, "password");
    Optional<Path> trust = section.path("trust-store");
    section.refuseOthers();
    if (keys.isEmpty() && password.isEmpty() && trust.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Tls(
            keys.orElseThrow(() -> section.refuse("key-store", "TLS needs a key store")),
            password.orElseThrow(() -> section.refuse("password", "the key store needs one")),
            trust.orElse(null)));
  }

  private static ClusterConfig cluster(ConfigSection section, Config akka) {
    String host = section.find("host", text -> text).orElse(LOOPBACK);
    if (section.section("kubernetes", ConfigReader::namesKubernetes)) {
      LoggerFactory.getLogger(ConfigReader.class)
          .warn(
              "cluster.kubernetes has no effect, since pods find each other through the database");
    }
    return new ClusterConfig(
        endpoint(section, host, 0, 25_520),
        host,
        section.list("seeds", ValueParsers::hostAndPort).orElse(List.of()),
        section
            .find("failure-timeout", ValueParsers::oneSecondToTenMinutes)
            .orElse(Duration.ofSeconds(2)),
        section
            .find("shards-per-class", ValueParsers.whole(1, 256))
            .orElse(ClusterConfig.USUAL_SHARDS_PER_CLASS),
        Set.copyOf(section.list("spread-classes", ConfigReader::root).orElse(List.of())),
        akka);
  }

  private static String root(String text) {
    String root = text.toUpperCase(Locale.ROOT);
    if (!OccSymbol.isRoot(root)) {
      throw new IllegalArgumentException("a root is 1 to 6 letters or digits");
    }
    return root;
  }

  /** A file that was written for an earlier release may have these, and must still be taken. */
  private static boolean namesKubernetes(ConfigSection section) {
    return Stream.of("label-selector", "required-nodes", "management-port")
            .filter(name -> section.find(name, text -> text).isPresent())
            .count()
        > 0;
  }

  private static Optional<DatabaseConfig> database(ConfigSection section) {
    String user = section.find("user", text -> text).orElse("strikebook");
    Secret password = SecretReader.password(section, "password").orElse(Secret.of(""));
    Duration wait =
        section
            .find("start-timeout", ValueParsers::oneSecondToTenMinutes)
            .orElse(Duration.ofMinutes(5));
    return section
        .find("url", text -> text)
        .map(url -> new DatabaseConfig(url, user, password, wait));
  }

  private static Log log(ConfigSection section) {
    return new Log(
        section.find("level", ValueParsers.oneOf("error", "warn", "info", "debug")).orElse("warn"),
        section.find("format", ValueParsers.oneOf("text", "json")).orElse("text").equals("json"));
  }

  private static Config akka(ConfigSection top) {
    Config akka = ConfigFactory.empty();
    for (String name : HoconFiles.AKKA) {
      ConfigValue value = top.raw(name);
      akka = value == null ? akka : akka.withValue(name, value);
    }
    return akka;
  }
}
