package io.strikebook.kubernetes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.concurrent.Threads;
import io.strikebook.exit.ExitStatus;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** In the members' pod: requests go to standard output, and replies come on standard input. */
public final class KubectlRequests {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();

  /** Requests whose wait was interrupted are still answered. */
  private int unanswered;

  /** The process ends when its input does, since the command that started it has then gone. */
  public KubectlRequests() {
    Threads.daemon("kubectl", this::read).start();
  }

  /** Returns when {@code kubectl} has. */
  public synchronized List<Pod> send(KubectlRequest request)
      throws IOException, InterruptedException {
    System.out.println(KubectlRequest.PREFIX + JSON.writeValueAsString(request));
    String line = "";
    for (unanswered++; unanswered > 0; unanswered--) {
      line = replies.take();
    }
    KubectlRequest.Reply reply = JSON.readValue(line, KubectlRequest.Reply.class);
    if (!reply.error().isEmpty()) {
      throw new IOException(reply.error());
    }
    return reply.pods();
  }

  private void read() {
    try {
      new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(replies::add);
    } finally {
      System.exit(ExitStatus.FAILED);
    }
  }
}
