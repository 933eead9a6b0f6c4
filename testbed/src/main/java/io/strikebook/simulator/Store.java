package io.strikebook.simulator;

import io.strikebook.auction.AuctionFact;
import io.strikebook.auction.AuctionNotice;
import io.strikebook.audit.Audit;
import io.strikebook.audit.Findings;
import io.strikebook.audit.Tally;
import io.strikebook.host.StoredRow;
import io.strikebook.link.Frame;
import io.strikebook.link.Row;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Notice;
import io.strikebook.member.Line;
import io.strikebook.member.MemberFact;
import io.strikebook.member.Report;
import io.strikebook.member.Submit;
import io.strikebook.session.VenueFact;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What has committed. Each row is audited as it does, and all that is said is held against it. */
final class Store {
  final MemoryJournal journal = new MemoryJournal();
  final Findings findings = new Findings();
  final Audit audit = new Audit(findings);
  final Tally tally = new Tally();

  private final Map<Address, List<Report>> reports = new HashMap<>();
  private final Map<Address, Set<String>> enteredToday = new HashMap<>();
  private final Map<String, Boolean> auctionsEnded = new HashMap<>();
  private final BiConsumer<Address, StoredRow> trace;
  private LocalDate tradeDate = Chain.FIRST_DAY;

  Store(BiConsumer<Address, StoredRow> trace) {
    this.trace = trace;
  }

  void commit(Address machine, Row row) {
    StoredRow stored = journal.append(machine, row);
    trace.accept(machine, stored);
    audit.check(machine, stored);
    audit.checkIfAtRest();
    tally.count(machine, row);
    row.facts().forEach(fact -> note(machine, fact));
  }

  LocalDate tradeDate() {
    return tradeDate;
  }

  /** A member's stored reports, in order. */
  List<Report> reports(Address member) {
    return reports.computeIfAbsent(member, key -> new ArrayList<>());
  }

  void fail(Promise promise, Address machine, String detail) {
    findings.add(promise, machine, journal.lastNumber(machine), detail);
  }

  void checkSaid(Frame frame) {
    if (!audit.isStored(frame)) {
      fail(Promise.STORED_FIRST, frame.from(), "sends " + frame);
    }
  }

  void checkSaid(Address machine, Answer answer) {
    boolean stored = true;
    if (answer instanceof Submit.Outcome outcome) {
      stored = isStored(machine, outcome.number(), outcome.report());
    } else if (answer instanceof Line.Update update) {
      stored =
          update.lastReport() <= reports(machine).size()
              && update.reports().stream().allMatch(each -> isStored(machine, each.number(), each));
    }
    if (!stored) {
      fail(Promise.STORED_FIRST, machine, "answers " + answer);
    }
  }

  void checkSaid(Address machine, Notice notice) {
    if ((notice instanceof AuctionNotice.Started started
            && !auctionsEnded.containsKey(started.id()))
        || (notice instanceof AuctionNotice.Ended ended
            && !auctionsEnded.getOrDefault(ended.id(), false))) {
      fail(Promise.STORED_FIRST, machine, "publishes " + notice);
    }
  }

  private boolean isStored(Address member, long number, @Nullable Report report) {
    List<Report> stored = reports(member);
    return number <= stored.size()
        && (report == null || report.equals(stored.get((int) number - 1)));
  }

  private void note(Address machine, Fact fact) {
    if (fact instanceof Report report) {
      reports(machine).add(report);
    } else if (fact instanceof MemberFact.Entered entered) {
      if (!enteredToday
          .computeIfAbsent(machine, key -> new HashSet<>())
          .add(entered.order().id())) {
        fail(Promise.ENTERED_ONCE, machine, "enters " + entered.order().id() + " again");
      }
    } else if (fact instanceof MemberFact.DayStarted) {
      enteredToday.remove(machine);
    } else if (fact instanceof AuctionFact.Started started) {
      auctionsEnded.put(started.auction().id(), false);
    } else if (fact instanceof AuctionFact.Ended ended) {
      auctionsEnded.put(ended.id(), true);
    } else if (fact instanceof VenueFact.DayChanged changed) {
      tradeDate = changed.day().date();
    }
  }
}
