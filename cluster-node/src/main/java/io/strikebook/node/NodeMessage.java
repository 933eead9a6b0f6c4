package io.strikebook.node;

import io.strikebook.actor.RemoteMessage;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Notice;
import java.util.List;
import java.util.Map;

/** What nodes tell each other, apart from the machines' inputs. */
sealed interface NodeMessage extends RemoteMessage {
  /** A machine's answer to one of the receiver's clients. */
  record Told(Address client, Address from, Answer answer) implements NodeMessage {}

  /** Several of those, in order. */
  record ToldAll(List<Told> answers) implements NodeMessage {}

  record Published(Notice notice) implements NodeMessage {}

  /** The venue machine has changed, so the catalog may have. */
  record VenueChanged() implements NodeMessage {}

  /** Asks for a {@link Description}. */
  record Describe(Address client) implements NodeMessage {}

  /**
   * A node, in its own words.
   *
   * @param catalogVersion the number of the venue's last change that its catalog has
   * @param shards how many machines run in each
   */
  record Description(
      long pid, int fixPort, int httpPort, Map<String, Integer> shards, long catalogVersion)
      implements Answer {}
}
