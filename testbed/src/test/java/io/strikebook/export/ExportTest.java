package io.strikebook.export;

import static io.strikebook.protocol.Price.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.book.BookFact;
import io.strikebook.host.Journal;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.machine.Fact;
import io.strikebook.member.Booking;
import io.strikebook.member.OrderState;
import io.strikebook.member.Product;
import io.strikebook.member.Report;
import io.strikebook.order.OrderRef;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Side;
import io.strikebook.simulator.MemoryJournal;
import io.strikebook.simulator.Simulation;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExportTest {
  private static final String CALL = "XYZ270618C00010000";

  @Test
  void eachOrdersFillsAddUpToItsTradesAndEveryTradeIsThere() throws IOException {
    for (int seed = 1; seed <= 8; seed++) {
      Simulation.Outcome run = Simulation.run(seed);
      Map<String, Long> traded = new HashMap<>();
      Map<String, Boolean> isComplex = new HashMap<>();
      List<JsonNode> orders = rows(Export.ORDERS, run.journal());
      orders.forEach(
          order ->
              isComplex.put(
                  order.get("orderId").asText(), order.get("instrument").asText().contains(",")));
      for (JsonNode trade : rows(Export.TRADES, run.journal())) {
        for (String side : List.of("buyer", "seller")) {
          String id = trade.get(side).asText();
          if (trade.get("type").asText().equals("strategy") == isComplex.getOrDefault(id, false)) {
            traded.merge(id, trade.get("quantity").asLong(), Long::sum);
          }
        }
      }
      List<JsonNode> entered =
          orders.stream().filter(order -> !order.get("status").asText().equals("refused")).toList();
      assertThat(entered)
          .hasSize((int) (run.reached().get("orders.simple") + run.reached().get("orders.complex")))
          .allMatch(
              order ->
                  order.get("filled").asLong()
                      == traded.getOrDefault(order.get("orderId").asText(), 0L));
    }
  }

  @Test
  void aComplexTradeIsFollowedByItsLegs() throws IOException {
    String book = "1x" + CALL + ",-100xXYZ";
    Fact trade =
        new BookFact.Traded(
            1,
            -89_500,
            2,
            new OrderRef("A", 3),
            new OrderRef("B", 4),
            BookFact.Traded.Kind.C_AIM,
            List.of(10_500L, 100_000L));
    String start = "1970-01-01T00:00:01.000Z,\"" + book + "\",1,c-aim,";
    assertThat(
            text(Export.TRADES, journalOf(Address.strategy(book), trade), ExportFormat.CSV).lines())
        .containsExactly(
            "time,book,trade,kind,type,instrument,quantity,price,buyer,seller",
            start + "strategy,\"" + book + "\",2,-8.95,A-3,B-4",
            start + "option," + CALL + ",2,1.05,A-3,B-4",
            start + "stock,XYZ,200,10.00,B-4,A-3");
  }

  @Test
  void aHostileIdIsTextInASpreadsheetAndExactInJson() throws IOException {
    Map<String, String> cells =
        Map.of(
            "=1+1", "'=1+1",
            "+1", "'+1",
            "-1", "'-1",
            " @SUM(A1)", "' @SUM(A1)",
            "a;=1+1", "a;'=1+1",
            "a\",=1", "\"a\"\",=1\"",
            "A-1", "A-1");
    for (Map.Entry<String, String> cell : cells.entrySet()) {
      OrderState order =
          new OrderState(
              1,
              cell.getKey(),
              Product.series(CALL),
              Terms.day(Side.BUY, 5, 10_500, Capacity.FIRM),
              OrderState.Phase.LIVE,
              0,
              0,
              NONE,
              new Booking(
                  cell.getKey(),
                  "",
                  "O",
                  "",
                  List.of(new Booking.Party("P1", "D", 4, List.of())),
                  "",
                  "",
                  "",
                  "",
                  "",
                  ""));
      Journal journal =
          journalOf(
              Address.member("A"),
              new Report.Execution(1, 0, Report.Event.ACCEPTED, order, "", null, null, ""));
      assertThat(text(Export.ORDERS, journal, ExportFormat.CSV))
          .contains("\r\nA,A-1," + cell.getValue() + ",");
      assertThat(rows(Export.ORDERS, journal).get(0).get("clOrdId").asText())
          .isEqualTo(cell.getKey());
      assertThat(text(Export.ORDERS, journal, ExportFormat.CSV))
          .contains(",," + cell.getValue() + ",,O,,4:D:P1,");
    }
  }

  private static Journal journalOf(Address machine, Fact fact) {
    MemoryJournal journal = new MemoryJournal();
    journal.append(
        machine, List.of(new Step(1_000, 1, List.of(fact), List.of(), List.of(), List.of())));
    return journal;
  }

  private static List<JsonNode> rows(Export export, Journal journal) throws IOException {
    return new ObjectMapper()
        .readerFor(JsonNode.class)
        .<JsonNode>readValues(text(export, journal, ExportFormat.JSONL))
        .readAll();
  }

  private static String text(Export export, Journal journal, ExportFormat format)
      throws IOException {
    StringBuilder text = new StringBuilder();
    export.write(journal, format, text, (done, total) -> {});
    return text.toString();
  }
}
