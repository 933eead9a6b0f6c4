import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.protocol.fix.Execution;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Order;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Rests an offer and buys it. Arguments: FIX port, member, secret, OCC symbol, price. */
public class FirstTrade {
  public static void main(String[] args) throws Exception {
    BlockingQueue<Execution> reports = new LinkedBlockingQueue<>();
    try (FixClient client =
        FixClient.member(args[1], args[2])
            .node("127.0.0.1", Integer.parseInt(args[0]))
            .connect(reports::add)) {
      String run = "-" + System.currentTimeMillis(); // An id is used once a day.
      long price = Price.parse(args[4]);
      client.enter(Order.simple("sell" + run, Side.SELL, 10, args[3]).limit(price));
      client.enter(
          Order.simple("buy" + run, Side.BUY, 10, args[3])
              .limit(price)
              .timeInForce(TimeInForce.IOC));
      for (int finished = 0; finished < 2; ) {
        Execution report = reports.take();
        System.out.println(report);
        finished += report.id().endsWith(run) && report.open() == 0 ? 1 : 0;
      }
    }
  }
}
