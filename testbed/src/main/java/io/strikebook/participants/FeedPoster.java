package io.strikebook.participants;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.concurrent.Threads;
import io.strikebook.http.client.ApiClient;
import io.strikebook.http.client.ApiException;
import io.strikebook.http.client.FeedRow;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Posts feed rows in order, on a thread of its own, to whichever node takes them. It also reads why
 * C-AIMs ended, which FIX does not tell.
 */
final class FeedPoster implements AutoCloseable {
  private static final int MOST_ROWS = 2_000;
  private static final int MOST_POSTS = 30;
  private static final int REMEMBERED_AUCTIONS = 2_000;
  private static final long RETRY_MILLIS = 200;
  private static final long POLL_NANOS = TimeUnit.SECONDS.toNanos(1);

  private record Post(List<FeedRow> rows, Runnable then) {}

  private final ParticipantContext context;
  private final List<ApiClient> nodes;
  private final BlockingQueue<Post> posts = new LinkedBlockingQueue<>();
  private final AtomicInteger unstoredRows = new AtomicInteger();
  private final Set<String> ended = new LinkedHashSet<>();
  private final Thread thread = Threads.daemon("feed", this::run);
  private int node;
  private boolean countsEndings;

  FeedPoster(ParticipantContext context, List<ApiClient> nodes) {
    this.context = context;
    this.nodes = nodes;
  }

  void start() {
    thread.start();
  }

  /** Takes the further step when the rows are stored. */
  void post(List<FeedRow> rows, Runnable then) {
    unstoredRows.addAndGet(rows.size());
    posts.add(new Post(rows, then));
  }

  void post(FeedRow... rows) {
    post(List.of(rows), () -> {});
  }

  /** While it is, callers hold back new rows, which bounds the backlog. */
  boolean isBehind() {
    return unstoredRows.get() > MOST_ROWS;
  }

  boolean isIdle() {
    return unstoredRows.get() == 0;
  }

  @Override
  public void close() throws InterruptedException {
    thread.interrupt();
    thread.join();
  }

  private void run() {
    long polledNanos = System.nanoTime() - POLL_NANOS;
    try {
      while (true) {
        if (System.nanoTime() - polledNanos >= POLL_NANOS) {
          call(venue -> countEndings(venue.get("/auctions")));
          polledNanos = System.nanoTime();
        }
        Post first = posts.poll(POLL_NANOS, TimeUnit.NANOSECONDS);
        if (first != null) {
          List<Post> batch = new ArrayList<>(List.of(first));
          posts.drainTo(batch, MOST_POSTS);
          store(batch);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void store(List<Post> batch) throws InterruptedException {
    List<FeedRow> rows = batch.stream().flatMap(post -> post.rows().stream()).toList();
    call(venue -> venue.feed(rows));
    batch.forEach(post -> context.react(post.then()));
    unstoredRows.addAndGet(-rows.size());
  }

  private void call(Consumer<ApiClient> request) throws InterruptedException {
    while (true) {
      try {
        request.accept(nodes.get(node));
        return;
      } catch (ApiException e) {
        if (!e.isTransient()) {
          synchronized (context) {
            context.fault("the feed was refused: " + e.getMessage());
          }
          return;
        }
        node = (node + 1) % nodes.size();
        Thread.sleep(RETRY_MILLIS);
      }
    }
  }

  /** Those that the first look finds are from before these participants started. */
  private void countEndings(JsonNode answer) {
    for (JsonNode auction : answer.path("auctions")) {
      boolean isNew =
          auction.path("kind").asText().equals("c-aim")
              && auction.hasNonNull("ended")
              && ended.add(auction.path("id").asText());
      RuleFamily family = isNew && countsEndings ? family(auction.path("ended").asText()) : null;
      if (family != null) {
        synchronized (context) {
          context.count(family);
        }
      }
      if (ended.size() > REMEMBERED_AUCTIONS) {
        ended.remove(ended.iterator().next());
      }
    }
    countsEndings = true;
  }

  private static @Nullable RuleFamily family(String ending) {
    return switch (ending) {
      case "period" -> RuleFamily.AIM_PERIOD;
      case "complex-order", "customer-complex-order" -> RuleFamily.AIM_COMPLEX_ORDER;
      case "same-side-leg", "same-side-customer-leg", "opposite-side-leg" ->
          RuleFamily.AIM_LEG_ORDER;
      case "stock-limits" -> RuleFamily.AIM_STOCK_LIMITS;
      default -> null;
    };
  }
}
