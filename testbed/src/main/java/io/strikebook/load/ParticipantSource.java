package io.strikebook.load;

import io.strikebook.participants.Participants;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The synthetic members, acting on the schedule. */
final class ParticipantSource implements LoadSource {
  private static final int MOST_UNANSWERED = 2_000;

  private final Participants participants;

  ParticipantSource(Participants participants, ResponseTimes answers) {
    this.participants = participants;
    participants.timeAnswers(answers::answered);
    participants.countFills(answers::filled);
  }

  @Override
  public boolean offer(long dueNanos) {
    boolean room = participants.unanswered() < MOST_UNANSWERED;
    if (room) {
      participants.act(dueNanos);
    }
    return room;
  }

  @Override
  public int unanswered() {
    return participants.unanswered();
  }

  @Override
  public List<String> finish() throws InterruptedException {
    boolean settled = participants.settle(Duration.ofMinutes(2));
    List<String> faults = new ArrayList<>(participants.faults());
    if (!settled) {
      faults.add("the members' requests were not all answered within two minutes of the end");
    }
    return faults;
  }

  @Override
  public void close() throws InterruptedException {
    participants.close();
  }
}
