package io.strikebook.fix;

/** The tags that the gateway reads or writes. */
final class Tag {
  // The header and the session's messages.
  static final int BEGIN_SEQ_NO = 7;
  static final int BEGIN_STRING = 8;
  static final int END_SEQ_NO = 16;
  static final int MSG_SEQ_NUM = 34;
  static final int MSG_TYPE = 35;
  static final int NEW_SEQ_NO = 36;
  static final int POSS_DUP_FLAG = 43;
  static final int SENDER_COMP_ID = 49;
  static final int SENDING_TIME = 52;
  static final int TARGET_COMP_ID = 56;
  static final int TEXT = 58;
  static final int POSS_RESEND = 97;
  static final int ENCRYPT_METHOD = 98;
  static final int HEART_BT_INT = 108;
  static final int TEST_REQ_ID = 112;
  static final int ORIG_SENDING_TIME = 122;
  static final int GAP_FILL_FLAG = 123;
  static final int RESET_SEQ_NUM_FLAG = 141;
  static final int REF_MSG_TYPE = 372;
  static final int PASSWORD = 554;
  static final int NEXT_EXPECTED_MSG_SEQ_NUM = 789;

  // Instruments and legs.
  static final int SYMBOL = 55;
  static final int MATURITY_MONTH_YEAR = 200;
  static final int PUT_OR_CALL = 201;
  static final int STRIKE_PRICE = 202;
  static final int MATURITY_DAY = 205;
  static final int UNDERLYING_SYMBOL = 311;
  static final int CFI_CODE = 461;
  static final int MATURITY_DATE = 541;
  static final int NO_LEGS = 555;
  static final int LEG_PRICE = 566;
  static final int LEG_SYMBOL = 600;
  static final int LEG_CFI_CODE = 608;
  static final int LEG_MATURITY_DATE = 611;
  static final int LEG_STRIKE_PRICE = 612;
  static final int LEG_RATIO_QTY = 623;
  static final int LEG_SIDE = 624;

  // Orders.
  static final int CL_ORD_ID = 11;
  static final int EXEC_INST = 18;
  static final int ORDER_ID = 37;
  static final int ORDER_QTY = 38;
  static final int ORD_TYPE = 40;
  static final int ORIG_CL_ORD_ID = 41;
  static final int PRICE = 44;
  static final int CAPACITY = 47;
  static final int SIDE = 54;
  static final int TIME_IN_FORCE = 59;
  static final int STOP_PX = 99;
  static final int EXPIRE_DATE = 432;
  static final int MASS_CANCEL_REQUEST_TYPE = 530;
  static final int ORD_STATUS_REQ_ID = 790;
  static final int DRILL_THROUGH_BUFFER = 6253;
  static final int ROUTING_INST = 9303;
  static final int SESSION_ELIGIBILITY = 22017;
  static final int FAT_FINGER_BUFFER = 26253;

  // Crosses and auctions.
  static final int IOI_ID = 23;
  static final int IOI_QTY = 27;
  static final int IOI_TRANS_TYPE = 28;
  static final int VALID_UNTIL_TIME = 62;
  static final int CROSS_TYPE = 549;
  static final int CROSS_PRIORITIZATION = 550;
  static final int NO_SIDES = 552;
  static final int AUTO_MATCH = 9040;
  static final int AUTO_MATCH_PRICE = 9044;
  static final int AUCTION_ID = 9370;
  static final int LAST_PRIORITY = 9849;

  // Quotes.
  static final int QUOTE_ID = 117;
  static final int BID_PX = 132;
  static final int OFFER_PX = 133;
  static final int BID_SIZE = 134;
  static final int OFFER_SIZE = 135;
  static final int NO_QUOTE_ENTRIES = 295;
  static final int NO_QUOTE_SETS = 296;
  static final int QUOTE_STATUS = 297;
  static final int QUOTE_CANCEL_TYPE = 298;
  static final int QUOTE_ENTRY_ID = 299;
  static final int QUOTE_REJECT_REASON = 300;
  static final int QUOTE_SET_ID = 302;
  static final int QUOTE_ENTRY_REJECT_REASON = 368;

  // Reports.
  static final int AVG_PX = 6;
  static final int CUM_QTY = 14;
  static final int EXEC_ID = 17;
  static final int LAST_PX = 31;
  static final int LAST_QTY = 32;
  static final int ORD_STATUS = 39;
  static final int TRANSACT_TIME = 60;
  static final int CXL_REJ_REASON = 102;
  static final int ORD_REJ_REASON = 103;
  static final int EXEC_TYPE = 150;
  static final int LEAVES_QTY = 151;
  static final int EXEC_RESTATEMENT_REASON = 378;
  static final int CXL_REJ_RESPONSE_TO = 434;
  static final int MULTI_LEG_REPORTING_TYPE = 442;
  static final int SECONDARY_EXEC_ID = 527;
  static final int MASS_CANCEL_RESPONSE = 531;
  static final int MASS_CANCEL_REJECT_REASON = 532;
  static final int TOTAL_AFFECTED_ORDERS = 533;

  private Tag() {}
}
