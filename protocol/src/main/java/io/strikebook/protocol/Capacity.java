package io.strikebook.protocol;

/** For whom an order is entered. Only a Priority Customer is treated differently by the rules. */
public enum Capacity {
  PRIORITY_CUSTOMER('C'),
  PROFESSIONAL('U'),
  FIRM('F'),
  BROKER_DEALER('B'),
  MARKET_MAKER('M'),
  AWAY_MARKET_MAKER('N'),
  JOINT_BACK_OFFICE('J');

  private final char code;

  Capacity(char code) {
    this.code = code;
  }

  /** The letter that stands for this capacity in FIX, JSON and scenarios. */
  public char code() {
    return code;
  }

  /**
   * The capacity with this letter, in either case.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Capacity parse(String code) {
    for (Capacity capacity : values()) {
      if (code.length() == 1 && Character.toUpperCase(code.charAt(0)) == capacity.code) {
        return capacity;
      }
    }
    throw new IllegalArgumentException(
        "'" + code + "' is not a capacity: use C, U, F, B, M, N or J");
  }
}
