package io.strikebook.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.strikebook.protocol.Price;
import io.strikebook.settings.Buffer;
import io.strikebook.settings.ClassSettings;
import io.strikebook.settings.Grid;
import io.strikebook.settings.TimeOfDay;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** A class's settings, by the rulebook's names. What is written can be read back unchanged. */
public final class SettingsJson {
  private SettingsJson() {}

  public static ClassSettings read(JsonFields settings) {
    Map<String, String> texts = new LinkedHashMap<>();
    settings.names().forEach(name -> texts.put(name, settings.textOrNumber(name)));
    return settings.checked("", () -> ClassSettings.parse(texts));
  }

  public static ObjectNode write(ClassSettings settings) {
    ObjectNode written =
        Json.object()
            .put("edition", settings.edition().toString())
            .put("tick", grid(settings.tick()))
            .put("allocation", settings.proRata() ? "pro-rata" : "price-time")
            .put("customer-priority", settings.customerPriority() ? "on" : "off")
            .put("drill-buffer", buffer(settings.drillBuffer()))
            .put("drill-period", settings.drillPeriodMillis() + "ms")
            .put("drill-periods", Integer.toString(settings.drillPeriods()))
            .put("fat-finger", buffer(settings.fatFinger()))
            .put("market-width", buffer(settings.marketWidth()))
            .put("open-width", buffer(settings.openWidth()))
            .put("complex-tick", grid(settings.complexTick()))
            .put("complex-drill-buffer", buffer(settings.complexDrillBuffer()))
            .put("complex-fat-finger", buffer(settings.complexFatFinger()))
            .put("coa", settings.coa() ? "on" : "off")
            .put("auction-period", settings.auctionPeriodMillis() + "ms")
            .put("stock-buffer", Price.format(settings.stockBuffer()))
            .put("value-allowance", Price.format(settings.valueAllowance()));
    Map<String, String> usual =
        later(ClassSettings.parse(Map.of("edition", settings.edition().toString())));
    later(settings)
        .forEach(
            (name, text) -> {
              if (!text.equals(usual.get(name))) {
                written.put(name, text);
              }
            });
    return written;
  }

  /**
   * The first release did not have these, and its clients refuse a setting that they do not know.
   * So each is written only where it is not the edition's default.
   */
  private static Map<String, String> later(ClassSettings settings) {
    return new TreeMap<>(
        Map.of(
            "wide-threshold", buffer(settings.wideThreshold()),
            "wide-adjustment", buffer(settings.wideAdjustment()),
            "force-open-after",
                settings.forceOpenAfterMillis() == 0
                    ? "off"
                    : settings.forceOpenAfterMillis() + "ms",
            "underlying", settings.underlying(),
            "close-time",
                settings.closeMinute() == 0
                    ? "schedule"
                    : TimeOfDay.format(settings.closeMinute())));
  }

  private static String grid(Grid grid) {
    if (grid.lowTick() == grid.highTick()) {
      return Price.format(grid.lowTick());
    }
    return grid.lowTick() == Price.CENT ? "penny" : "nickel";
  }

  private static String buffer(Buffer buffer) {
    if (buffer instanceof Buffer.Fixed fixed) {
      return Price.format(fixed.amount());
    }
    if (buffer instanceof Buffer.Share share) {
      return "%s%%/%s/%s"
          .formatted(
              BigDecimal.valueOf(share.basisPoints(), 2).stripTrailingZeros().toPlainString(),
              Price.format(share.least()),
              Price.format(share.most()));
    }
    if (buffer instanceof Buffer.Table table) {
      StringJoiner rows = new StringJoiner(",");
      table.tiers().forEach(t -> rows.add(Price.format(t.upTo()) + ":" + buffer(t.amount())));
      return rows.add("above:" + buffer(table.above())).toString();
    }
    return "off";
  }
}
