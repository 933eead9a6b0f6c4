package io.strikebook.simulator;

/**
 * How often things go wrong, in thousandths. Each seed draws its own mix, with some kinds switched
 * off, because a fault that is always on hides the states that need its absence.
 *
 * @param drops of frames and of clients' messages and answers
 * @param repeats of frames
 * @param stalls of frames and writes, which then take up to {@link #LONGEST_STALL_MILLIS}
 * @param failedWrites half of which fail after they have committed
 * @param crashes of a node, after each step and each write
 * @param moves of a machine to another node, after each step
 * @param jitterMillis the longest that a frame or write takes if it does not stall
 * @param skewMillis how far a clock may be from the true time
 */
record FaultRates(
    int drops,
    int repeats,
    int stalls,
    int failedWrites,
    int crashes,
    int moves,
    int jitterMillis,
    int skewMillis) {
  static final int LONGEST_STALL_MILLIS = 300;

  static FaultRates draw(SeededRandom random) {
    return new FaultRates(
        random.pick(0, 0, 3, 10, 60),
        random.pick(0, 20, 200),
        random.pick(0, 5, 30),
        random.pick(0, 0, 6, 40),
        random.pick(0, 1, 5),
        random.pick(0, 3, 20),
        random.pick(0, 1, 2, 6),
        random.pick(0, 20, 400));
  }

  /** The same network and clocks, with nothing going wrong. */
  FaultRates over() {
    return new FaultRates(0, 0, 0, 0, 0, 0, jitterMillis, skewMillis);
  }
}
