package io.strikebook.load;

import io.strikebook.participants.Participants;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The synthetic members, acting on the schedule. */
final class ParticipantSource implements LoadSource {
  private static final int MOST_UNANSWERED = 2_000;

  private final Participants crowd;

  ParticipantSource(Participants crowd, ResponseTimes answers) {
    this.crowd = crowd;
    crowd.timeAnswers(answers::answered);
    crowd.countFills(answers::filled);
  }

  @Override
  public boolean offer(long dueNanos) {
    boolean room = crowd.unanswered() < MOST_UNANSWERED;
    if (room) {
      crowd.act(dueNanos);
    }
    return room;
  }

  @Override
  public int unanswered() {
    return crowd.unanswered();
  }

  @Override
  public List<String> finish() throws InterruptedException {
    boolean settled = crowd.settle(Duration.ofMinutes(2));
    List<String> faults = new ArrayList<>(crowd.faults());
    if (!settled) {
      faults.add("the members' requests were not all answered within two minutes of the end");
    }
    return faults;
  }

  @Override
  public void close() throws InterruptedException {
    crowd.close();
  }
}
