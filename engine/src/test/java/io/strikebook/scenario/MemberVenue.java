package io.strikebook.scenario;

import io.strikebook.auction.AuctionNotice;
import io.strikebook.feed.FeedUpdate;
import io.strikebook.link.Entity;
import io.strikebook.link.Frame;
import io.strikebook.link.Step;
import io.strikebook.link.StepObserver;
import io.strikebook.link.Transport;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.machine.Notice;
import io.strikebook.member.MemberLimits;
import io.strikebook.member.MemberMachine;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.Product;
import io.strikebook.member.Submit;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Price;
import io.strikebook.session.SeriesListing;
import io.strikebook.session.VenueCommand;
import io.strikebook.session.VenueView;
import io.strikebook.settings.ClassSettings;
import io.strikebook.statement.Instrument;
import io.strikebook.statement.Statement;
import io.strikebook.statement.StatementReader;
import io.strikebook.venue.Machines;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Sends a scenario's orders through real member machines, which the runner does without. */
public final class MemberVenue implements Transport {
  /** Makes a machine by means of the factory that it is given, and may wrap it. */
  public interface Wrapping {
    Machine wrap(Address address, Effects effects, BiFunction<Address, Effects, Machine> factory);
  }

  private static final LocalDate FIRST_DAY = LocalDate.of(2027, 1, 4);
  private static final Address CLIENT = Address.client("test");
  private static final String FIRM = "FIRM";

  private final Wrapping wrapping;
  private final ScenarioDirectory catalogue = new ScenarioDirectory(FIRST_DAY);
  private final Map<Address, Entity> entities = new LinkedHashMap<>();
  private final Deque<Frame> frames = new ArrayDeque<>();
  private final List<Fact> membersFacts = new ArrayList<>();
  private final Map<String, Statement.Order> orders = new HashMap<>();
  private String auctionId = "";
  private long nowMillis = FIRST_DAY.toEpochDay() * 86_400_000;
  private long requests;

  private MemberVenue(Wrapping wrapping) {
    this.wrapping = wrapping;
  }

  /** Gives all that the members' machines have stored, their reports included. */
  public static List<Fact> replay(List<String> statements, Wrapping wrapping) {
    MemberVenue venue = new MemberVenue(wrapping);
    venue.command(new VenueCommand.Start(FIRST_DAY, null));
    StatementReader reader = new StatementReader(new StringReader(String.join("\n", statements)));
    try {
      for (Statement next = reader.next(); next != null; next = reader.next()) {
        venue.trade(next);
        venue.operate(next);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return venue.membersFacts;
  }

  private void trade(Statement statement) {
    String id = "R" + ++requests;
    if (statement instanceof Statement.Order order) {
      instruct(FIRM, order(order));
    } else if (statement instanceof Statement.Cancel cancel) {
      instruct(FIRM, new MemberRequest.Cancel(id, MemberRequest.Target.of(cancel.id())));
    } else if (statement instanceof Statement.Replace change) {
      instruct(FIRM, MemberRequest.Replace.of(id, change.id(), change.quantity(), change.limit()));
    } else if (statement instanceof Statement.Aim aim) {
      instruct(
          FIRM,
          new MemberRequest.Aim(
              order(aim.agency()),
              order(aim.initiator()),
              aim.autoMatch(),
              aim.autoMatchLimit(),
              aim.lastPriority()));
    } else if (statement instanceof Statement.Qcc qcc) {
      instruct(
          FIRM, new MemberRequest.Qcc(order(qcc.first()), order(qcc.contra()), qcc.legPrices()));
    } else if (statement instanceof Statement.Respond response
        && orders.containsKey(response.auctioned())) {
      Statement.Order auctioned = orders.get(response.auctioned());
      Terms terms =
          Terms.day(
              auctioned.terms().side().opposite(),
              response.terms().quantity(),
              response.terms().limit(),
              response.terms().capacity());
      instruct(
          "RESPONDER",
          new MemberRequest.Response(
              new MemberRequest.Order(id, product(auctioned.instrument()), terms), auctionId));
    } else if (statement instanceof Statement.Quote sides) {
      OrderRequest.Quote quote = sides.quote();
      MemberRequest.Quote entry =
          new MemberRequest.Quote(
              id,
              product(sides.series()),
              quote.bid(),
              quote.bidSize(),
              quote.offer(),
              quote.offerSize());
      instruct(quote.member(), new MemberRequest.MassQuote(id, List.of(entry)));
    }
  }

  private void operate(Statement statement) {
    if (statement instanceof Statement.News news) {
      submit(news.about().address(), new FeedUpdate(news.event()));
    } else if (statement instanceof Statement.ListClass listing) {
      ClassSettings settings = ClassSettings.parse(listing.settings());
      catalogue.list(listing.stock(), settings);
      command(new VenueCommand.ListSeries(listing.stock().root(), settings, List.of()));
    } else if (statement instanceof Statement.ListSeries listing) {
      catalogue.list(listing);
      SeriesListing series =
          new SeriesListing(listing.series().address().id(), Price.NONE, Price.NONE);
      command(new VenueCommand.ListSeries(listing.series().root(), null, List.of(series)));
    } else if (statement instanceof Statement.Halt halt) {
      command(
          new VenueCommand.Halt(
              halt.instrument().root(), halt.instrument().address().id(), halt.halted()));
    } else if (statement instanceof Statement.Open open) {
      command(new VenueCommand.Open(open.session()));
    } else if (statement instanceof Statement.Closing) {
      command(new VenueCommand.Closing());
    } else if (statement instanceof Statement.Close) {
      command(new VenueCommand.Close(catalogue.tradeDate()));
      catalogue.startDay(
          ((VenueView) entity(Address.VENUE).machine().answer(new VenueView.Get())).day().date());
    } else if (statement instanceof Statement.Wait wait) {
      nowMillis += wait.millis();
      settle();
    }
  }

  private MemberRequest.Order order(Statement.Order order) {
    orders.put(order.id(), order);
    return new MemberRequest.Order(order.id(), product(order.instrument()), order.terms());
  }

  private static Product product(Instrument instrument) {
    return instrument.isStrategy()
        ? Product.strategy(instrument.root(), instrument.legs())
        : Product.series(instrument.address().id());
  }

  private void instruct(String member, MemberRequest instruction) {
    submit(Address.member(member), new Submit(instruction));
  }

  private void command(VenueCommand command) {
    submit(Address.VENUE, command);
  }

  private void submit(Address to, Message message) {
    entity(to).submit(CLIENT, message);
    settle();
  }

  private void settle() {
    for (Address due = nextDue(); due != null; due = nextDue()) {
      Step row = entity(due).run(nowMillis);
      if (row != null && due.kind() == Address.Kind.MEMBER) {
        membersFacts.addAll(row.facts());
      }
      entity(due).transmit(this, nowMillis);
      for (Frame frame = frames.poll(); frame != null; frame = frames.poll()) {
        entity(frame.to()).deliver(frame, nowMillis);
      }
    }
  }

  private @Nullable Address nextDue() {
    return entities.keySet().stream()
        .filter(address -> entity(address).wakeAtMillis() <= nowMillis)
        .findFirst()
        .orElse(null);
  }

  private Entity entity(Address address) {
    return entities.computeIfAbsent(
        address,
        key ->
            new Entity(
                address,
                effects -> wrapping.wrap(address, effects, this::create),
                StepObserver.NOBODY));
  }

  private Machine create(Address address, Effects effects) {
    return address.kind() == Address.Kind.MEMBER
        ? new MemberMachine(address.id(), catalogue, MemberLimits.UNLIMITED, effects)
        : Machines.create(address, effects);
  }

  @Override
  public void send(Frame frame) {
    frames.add(frame);
  }

  @Override
  public void tell(Address client, Answer answer) {}

  @Override
  public void publish(Notice notice) {
    if (notice instanceof AuctionNotice.Started started) {
      auctionId = started.id();
    }
  }
}
