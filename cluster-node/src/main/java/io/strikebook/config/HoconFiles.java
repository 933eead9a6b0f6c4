package io.strikebook.config;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigValue;
import io.strikebook.text.SavedText;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Parses configuration files in any encoding and letter case, and lays one over another. */
final class HoconFiles {
  /** The sections that are handed to Akka as they are written. */
  static final List<String> AKKA = List.of("akka", "akka-persistence-jdbc", "jdbc-journal");

  private static final long MAX_BYTES = 16 << 20;

  private HoconFiles() {}

  static ConfigObject merge(List<Path> files) {
    ConfigObject merged = ConfigFactory.empty().root();
    for (Path file : files) {
      merged = lowerCased(parse(file).root(), true).withFallback(merged);
    }
    return merged;
  }

  private static Config parse(Path file) {
    ConfigParseOptions options =
        ConfigParseOptions.defaults()
            .setOriginDescription(file.toString())
            .setIncluder(new NoIncludes(file));
    try (Reader text = SavedText.open(file)) {
      if (Files.size(file) > MAX_BYTES) {
        throw new ConfigurationException(file + " is larger than a configuration may be, 16 MiB");
      }
      return ConfigFactory.parseReader(text, options).resolve();
    } catch (IOException e) {
      throw ConfigurationException.unreadable(file, e);
    } catch (ConfigException.Parse e) {
      // The parser's own words quote the text, which may be a secret.
      throw new ConfigurationException(
          "%s, line %d: this is not HOCON; match the braces, and put quotes round a value that holds any of : , $ # @ ! ? * & + ^ \\"
              .formatted(file, e.origin().lineNumber()));
    } catch (ConfigException e) {
      throw new ConfigurationException(String.valueOf(e.getMessage()), e);
    } catch (StackOverflowError e) {
      throw new ConfigurationException(file + " is nested too deeply to be a configuration");
    }
  }

  private static ConfigObject lowerCased(ConfigObject object, boolean top) {
    ConfigObject result = ConfigFactory.empty().root();
    List<String> keys = new ArrayList<>(object.keySet());
    keys.sort(
        Comparator.comparingInt(key -> requireNonNull(object.get(key)).origin().lineNumber()));
    for (String key : keys) {
      String name = key.strip().toLowerCase(Locale.ROOT);
      ConfigValue value = requireNonNull(object.get(key));
      if (value instanceof ConfigObject inner && !(top && AKKA.contains(name))) {
        value = lowerCased(inner, false);
      }
      ConfigValue earlier = result.get(name);
      result = result.withValue(name, earlier == null ? value : value.withFallback(earlier));
    }
    return result.withOrigin(object.origin());
  }

  /** An include that found nothing would be passed over in silence. */
  private record NoIncludes(Path file) implements ConfigIncluder {
    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String what) {
      throw new ConfigurationException(
          file + " includes " + what + "; name each file with a --config of its own instead");
    }
  }
}
