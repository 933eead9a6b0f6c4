package io.strikebook.bench;

import exchange.core2.collections.objpool.ObjectsPool;
import exchange.core2.core.common.CoreSymbolSpecification;
import exchange.core2.core.common.MatcherEventType;
import exchange.core2.core.common.MatcherTradeEvent;
import exchange.core2.core.common.OrderAction;
import exchange.core2.core.common.OrderType;
import exchange.core2.core.common.SymbolType;
import exchange.core2.core.common.cmd.OrderCommand;
import exchange.core2.core.common.cmd.OrderCommandType;
import exchange.core2.core.common.config.LoggingConfiguration;
import exchange.core2.core.orderbook.OrderBookDirectImpl;
import exchange.core2.core.orderbook.OrderBookEventsHelper;
import io.strikebook.protocol.Price;
import io.strikebook.protocol.Side;
import java.util.List;

/** exchange-core's fast book, with its object pools, and with prices in ticks as it likes them. */
final class ExchangeCoreEngine extends BenchmarkedEngine {
  private final OrderBookDirectImpl book =
      new OrderBookDirectImpl(
          CoreSymbolSpecification.builder()
              .symbolId(1)
              .type(SymbolType.FUTURES_CONTRACT)
              .baseScaleK(1)
              .quoteScaleK(1)
              .build(),
          ObjectsPool.createDefaultTestPool(),
          OrderBookEventsHelper.NON_POOLED_EVENTS_HELPER,
          LoggingConfiguration.DEFAULT);

  @Override
  Runnable prepare(List<BenchmarkFlow.Action> actions) {
    OrderCommand[] commands =
        actions.stream().map(ExchangeCoreEngine::command).toArray(OrderCommand[]::new);
    return () -> {
      for (OrderCommand command : commands) {
        if (command.command == OrderCommandType.CANCEL_ORDER) {
          book.cancelOrder(command);
        } else {
          book.newOrder(command);
        }
        for (MatcherTradeEvent event = command.matcherEvent;
            event != null;
            event = event.nextEvent) {
          if (event.eventType == MatcherEventType.TRADE) {
            traded(event.matchedOrderId, command.orderId, event.price * Price.CENT, event.size);
          }
        }
        command.matcherEvent = null;
      }
    };
  }

  private static OrderCommand command(BenchmarkFlow.Action action) {
    long ticks = action.price() / Price.CENT;
    long member = action.id() % MEMBERS;
    return action.isCancel()
        ? OrderCommand.cancel(action.id(), member)
        : OrderCommand.newOrder(
            OrderType.GTC,
            action.id(),
            member,
            ticks,
            ticks,
            action.quantity(),
            action.side() == Side.BUY ? OrderAction.BID : OrderAction.ASK);
  }
}
