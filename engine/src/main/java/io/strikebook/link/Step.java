package io.strikebook.link;

import io.strikebook.machine.Fact;
import java.util.List;

/**
 * All that one run of a machine did. A snapshot has the same form, and has the whole state.
 *
 * @param timeMillis the machine's time
 * @param inputs how many inputs and timers the run handled
 * @param facts what happened, in order
 * @param sent the messages that must reach other machines
 * @param consumed the last message taken from each sender
 * @param acknowledged the last message that each receiver is known to have taken
 */
public record Step(
    long timeMillis,
    int inputs,
    List<Fact> facts,
    List<SentMessages> sent,
    List<LinkPosition> consumed,
    List<LinkPosition> acknowledged) {}
