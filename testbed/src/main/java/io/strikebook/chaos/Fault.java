package io.strikebook.chaos;

import com.fasterxml.jackson.annotation.JsonValue;
import io.strikebook.exit.CommandException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;

/** A kind of fault. Each ends with three healthy nodes. */
enum Fault {
  KILL,
  KILL_OLDEST,
  KILL_LARGEST,
  KILL_TWO,
  KILL_ALL,
  FORCE_DELETE,
  STOP,
  ROLLING_RESTART,
  GROW,
  FREEZE,
  PARTITION,
  DATABASE_KILL,
  DATABASE_CUT,
  DATABASE_PARTITION,
  PRIMARY_KILL,
  PRIMARY_FREEZE,
  JOURNAL_REFUSAL,
  CLIENT_CUT,
  CLIENT_STALL;

  static Fault named(String name) {
    for (Fault fault : values()) {
      if (fault.toString().equalsIgnoreCase(name.strip())) {
        return fault;
      }
    }
    throw CommandException.badInput(
        "--kinds has '" + name + "'; use some of " + Arrays.toString(values()));
  }

  /** Deals so many from shuffled decks, so that no kind comes twice before all have come once. */
  static List<Fault> shuffled(Set<Fault> kinds, int count, Random random) {
    List<Fault> chosen = new ArrayList<>();
    while (chosen.size() < count) {
      List<Fault> remaining = new ArrayList<>(kinds);
      Collections.shuffle(remaining, random);
      chosen.addAll(remaining);
    }
    return List.copyOf(chosen.subList(0, count));
  }

  /** Whether its outage runs from a kill that other nodes outlive, and so has a target. */
  boolean isFailover() {
    return this == KILL
        || this == KILL_OLDEST
        || this == KILL_LARGEST
        || this == KILL_TWO
        || this == FORCE_DELETE;
  }

  /** Whether it ends with the promotion of a standby, which the run then needs. */
  boolean isPromotion() {
    return this == PRIMARY_KILL || this == PRIMARY_FREEZE;
  }

  /** Whether it drops packets, which takes a network namespace. */
  boolean isPartition() {
    return this == PARTITION || this == DATABASE_PARTITION;
  }

  /** Whether it is one member's, and leaves the nodes alone. */
  boolean isOfClient() {
    return this == CLIENT_CUT || this == CLIENT_STALL;
  }

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
