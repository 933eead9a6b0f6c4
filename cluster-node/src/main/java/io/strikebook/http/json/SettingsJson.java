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

/** A class's settings, by the rulebook's names. What is written can be read back unchanged. */
public final class SettingsJson {
  private SettingsJson() {}

  public static ClassSettings read(JsonFields settings) {
    Map<String, String> texts = new LinkedHashMap<>();
    settings.names().forEach(name -> texts.put(name, settings.textOrNumber(name)));
    return settings.checked("", () -> ClassSettings.parse(texts));
  }

  public static ObjectNode write(ClassSettings settings) {
    return Json.object()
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
        .put("value-allowance", Price.format(settings.valueAllowance()))
        .put(
            "force-open-after",
            settings.forceOpenAfterMillis() == 0 ? "off" : settings.forceOpenAfterMillis() + "ms")
        .put("underlying", settings.underlying())
        .put(
            "close-time",
            settings.closeMinute() == 0 ? "schedule" : TimeOfDay.format(settings.closeMinute()));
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
