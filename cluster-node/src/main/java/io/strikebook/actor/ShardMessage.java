package io.strikebook.actor;

import io.strikebook.journal.RowId;
import io.strikebook.link.Frame;
import io.strikebook.machine.Address;
import io.strikebook.machine.Message;
import io.strikebook.machine.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What sharding carries to a machine's actor. */
public sealed interface ShardMessage extends RemoteMessage {
  Address machine();

  /**
   * One commit's frames for the machines of one shard. One of them hands the others theirs.
   *
   * @param writer the node that sends them
   * @param restsOn a row of that node's last commit
   * @param carrier which frame's machine that is; it varies, so that one that cannot start holds up
   *     no other
   */
  record Frames(List<Frame> frames, String writer, @Nullable RowId restsOn, int carrier)
      implements ShardMessage {
    @Override
    public Address machine() {
      return frames.get(carrier).to();
    }
  }

  /** A frame that is handed on to a machine that is not yet running. */
  record Deliver(Frame frame) implements ShardMessage {
    @Override
    public Address machine() {
      return frame.to();
    }
  }

  /** A client's message. */
  record Submit(Address machine, Address client, Message message) implements ShardMessage {}

  /** A client's query. */
  record Ask(Address machine, Address client, Query query) implements ShardMessage {}

  /** Starts a machine that the journal names as one to wake. */
  record Wake(Address machine) implements ShardMessage {}
}
