package io.strikebook.marketdata;

import io.strikebook.auction.AuctionNotice;
import io.strikebook.host.Subscription;
import io.strikebook.machine.Notice;
import io.strikebook.protocol.Reason;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The latest auctions that this node has heard of, running and ended. */
public final class AuctionBoard {
  private static final int MAX_POSTINGS = 200;

  /**
   * One auction.
   *
   * @param ending none until its end has been heard of
   */
  public record Posting(AuctionNotice.Started start, @Nullable Reason ending) {}

  private final Map<String, Posting> postings = new LinkedHashMap<>();
  private final List<Consumer<Posting>> followers = new ArrayList<>();

  /** Takes any notice. */
  public void hear(Notice notice) {
    if (notice instanceof AuctionNotice auction) {
      post(auction);
    }
  }

  /** The postings, oldest first. */
  public synchronized List<Posting> recent() {
    return List.copyOf(postings.values());
  }

  /** Gives the present postings and then each change, with none between. Neither may block. */
  public synchronized Subscription follow(
      Consumer<List<Posting>> present, Consumer<Posting> changes) {
    present.accept(recent());
    followers.add(changes);
    return () -> unfollow(changes);
  }

  private synchronized void unfollow(Consumer<Posting> follower) {
    followers.remove(follower);
  }

  private synchronized void post(AuctionNotice notice) {
    if (notice instanceof AuctionNotice.Started start) {
      put(new Posting(start, null));
    } else if (notice instanceof AuctionNotice.Ended end && postings.containsKey(end.id())) {
      put(new Posting(postings.get(end.id()).start(), end.reason()));
    }
  }

  private void put(Posting posting) {
    postings.put(posting.start().id(), posting);
    if (postings.size() > MAX_POSTINGS) {
      postings.remove(postings.keySet().iterator().next());
    }
    followers.forEach(follower -> follower.accept(posting));
  }
}
