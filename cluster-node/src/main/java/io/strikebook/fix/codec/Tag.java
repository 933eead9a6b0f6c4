package io.strikebook.fix.codec;

/** The tags that the gateway reads or writes. */
public final class Tag {
  // The header and the session's messages.
  public static final int BEGIN_SEQ_NO = 7;
  public static final int BEGIN_STRING = 8;
  public static final int END_SEQ_NO = 16;
  public static final int MSG_SEQ_NUM = 34;
  public static final int MSG_TYPE = 35;
  public static final int NEW_SEQ_NO = 36;
  public static final int POSS_DUP_FLAG = 43;
  public static final int REF_SEQ_NUM = 45;
  public static final int SENDER_COMP_ID = 49;
  public static final int SENDING_TIME = 52;
  public static final int TARGET_COMP_ID = 56;
  public static final int TEXT = 58;
  public static final int POSS_RESEND = 97;
  public static final int ENCRYPT_METHOD = 98;
  public static final int HEART_BT_INT = 108;
  public static final int TEST_REQ_ID = 112;
  public static final int ON_BEHALF_OF_COMP_ID = 115;
  public static final int ORIG_SENDING_TIME = 122;
  public static final int GAP_FILL_FLAG = 123;
  public static final int RESET_SEQ_NUM_FLAG = 141;
  public static final int REF_TAG_ID = 371;
  public static final int REF_MSG_TYPE = 372;
  public static final int SESSION_REJECT_REASON = 373;
  public static final int BUSINESS_REJECT_REASON = 380;
  public static final int PASSWORD = 554;
  public static final int HOP_COMP_ID = 628;
  public static final int HOP_REF_ID = 630;
  public static final int NEXT_EXPECTED_MSG_SEQ_NUM = 789;

  // Instruments and legs.
  public static final int SECURITY_ID_SOURCE = 22;
  public static final int SECURITY_ID = 48;
  public static final int SECURITY_TYPE = 167;
  public static final int LEG_SECURITY_ID = 602;
  public static final int LEG_SECURITY_ID_SOURCE = 603;
  public static final int LEG_MATURITY_MONTH_YEAR = 610;
  public static final int LEG_QTY = 687;
  public static final int SYMBOL = 55;
  public static final int MATURITY_MONTH_YEAR = 200;
  public static final int PUT_OR_CALL = 201;
  public static final int STRIKE_PRICE = 202;
  public static final int MATURITY_DAY = 205;
  public static final int UNDERLYING_SYMBOL = 311;
  public static final int CFI_CODE = 461;
  public static final int MATURITY_DATE = 541;
  public static final int NO_LEGS = 555;
  public static final int LEG_PRICE = 566;
  public static final int LEG_SYMBOL = 600;
  public static final int LEG_CFI_CODE = 608;
  public static final int LEG_MATURITY_DATE = 611;
  public static final int LEG_STRIKE_PRICE = 612;
  public static final int LEG_PUT_OR_CALL = 1358;
  public static final int LEG_RATIO_QTY = 623;
  public static final int LEG_SIDE = 624;

  // Orders.
  public static final int CL_ORD_ID = 11;
  public static final int EXEC_INST = 18;
  public static final int ORDER_ID = 37;
  public static final int ORDER_QTY = 38;
  public static final int ORD_TYPE = 40;
  public static final int ORIG_CL_ORD_ID = 41;
  public static final int PRICE = 44;
  public static final int CAPACITY = 47;
  public static final int SIDE = 54;
  public static final int TIME_IN_FORCE = 59;
  public static final int STOP_PX = 99;
  public static final int EXPIRE_DATE = 432;
  public static final int MASS_CANCEL_REQUEST_TYPE = 530;
  public static final int ORD_STATUS_REQ_ID = 790;
  public static final int DRILL_THROUGH_BUFFER = 6253;
  public static final int ROUTING_INST = 9303;
  public static final int SESSION_ELIGIBILITY = 22017;
  public static final int FAT_FINGER_BUFFER = 26253;

  public static final int MIN_QTY = 110;
  public static final int EXPIRE_TIME = 126;
  public static final int CUSTOMER_OR_FIRM = 204;
  public static final int ORDER_CAPACITY = 528;
  public static final int ORDER_RESTRICTIONS = 529;
  public static final int MASS_STATUS_REQ_ID = 584;
  public static final int MASS_STATUS_REQ_TYPE = 585;
  public static final int PREVENT_MATCH = 7928;
  public static final int DISPLAY_INDICATOR = 9479;

  // What reports repeat.
  public static final int ACCOUNT = 1;
  public static final int SENDER_SUB_ID = 50;
  public static final int TARGET_SUB_ID = 57;
  public static final int POSITION_EFFECT = 77;
  public static final int CLEARING_ACCOUNT = 440;
  public static final int PARTY_ID_SOURCE = 447;
  public static final int PARTY_ID = 448;
  public static final int PARTY_ROLE = 452;
  public static final int NO_PARTY_IDS = 453;
  public static final int PARTY_SUB_ID = 523;
  public static final int SECONDARY_CL_ORD_ID = 526;
  public static final int LEG_POSITION_EFFECT = 564;
  public static final int NO_PARTY_SUB_IDS = 802;
  public static final int PARTY_SUB_ID_TYPE = 803;

  // Risk controls.
  public static final int LINES_OF_TEXT = 33;
  public static final int ORIG_TIME = 42;
  public static final int HEADLINE = 148;
  public static final int RISK_RESET = 7692;
  public static final int MASS_CANCEL_LOCK_OUT = 7697;
  public static final int MASS_CANCEL_QUOTES = 27697;

  // Crosses and auctions.
  public static final int IOI_ID = 23;
  public static final int IOI_QTY = 27;
  public static final int IOI_TRANS_TYPE = 28;
  public static final int VALID_UNTIL_TIME = 62;
  public static final int CROSS_TYPE = 549;
  public static final int CROSS_PRIORITIZATION = 550;
  public static final int NO_SIDES = 552;
  public static final int AUTO_MATCH = 9040;
  public static final int AUTO_MATCH_PRICE = 9044;
  public static final int AUCTION_ID = 9370;
  public static final int LAST_PRIORITY = 9849;

  // Quotes.
  public static final int QUOTE_ID = 117;
  public static final int BID_PX = 132;
  public static final int OFFER_PX = 133;
  public static final int BID_SIZE = 134;
  public static final int OFFER_SIZE = 135;
  public static final int DEF_BID_SIZE = 293;
  public static final int DEF_OFFER_SIZE = 294;
  public static final int NO_QUOTE_ENTRIES = 295;
  public static final int NO_QUOTE_SETS = 296;
  public static final int QUOTE_STATUS = 297;
  public static final int QUOTE_CANCEL_TYPE = 298;
  public static final int QUOTE_ENTRY_ID = 299;
  public static final int QUOTE_REJECT_REASON = 300;
  public static final int QUOTE_SET_ID = 302;
  public static final int QUOTE_SET_VALID_UNTIL_TIME = 367;
  public static final int QUOTE_ENTRY_REJECT_REASON = 368;

  // Market data, security lists and session status.
  public static final int NO_RELATED_SYM = 146;
  public static final int MD_REQ_ID = 262;
  public static final int SUBSCRIPTION_REQUEST_TYPE = 263;
  public static final int MARKET_DEPTH = 264;
  public static final int MD_UPDATE_TYPE = 265;
  public static final int AGGREGATED_BOOK = 266;
  public static final int NO_MD_ENTRY_TYPES = 267;
  public static final int NO_MD_ENTRIES = 268;
  public static final int MD_ENTRY_TYPE = 269;
  public static final int MD_ENTRY_PX = 270;
  public static final int MD_ENTRY_SIZE = 271;
  public static final int MD_ENTRY_DATE = 272;
  public static final int MD_ENTRY_TIME = 273;
  public static final int MD_ENTRY_ID = 278;
  public static final int MD_UPDATE_ACTION = 279;
  public static final int MD_REQ_REJ_REASON = 281;
  public static final int MD_ENTRY_POSITION_NO = 290;
  public static final int SECURITY_REQ_ID = 320;
  public static final int SECURITY_RESPONSE_ID = 322;
  public static final int UNSOLICITED_INDICATOR = 325;
  public static final int TRAD_SES_REQ_ID = 335;
  public static final int TRADING_SESSION_ID = 336;
  public static final int TRAD_SES_STATUS = 340;
  public static final int BUSINESS_REJECT_REF_ID = 379;
  public static final int TOT_NO_RELATED_SYM = 393;
  public static final int SECURITY_LIST_REQUEST_TYPE = 559;
  public static final int SECURITY_REQUEST_RESULT = 560;
  public static final int LAST_FRAGMENT = 893;

  // Reports.
  public static final int AVG_PX = 6;
  public static final int CUM_QTY = 14;
  public static final int EXEC_ID = 17;
  public static final int LAST_PX = 31;
  public static final int LAST_QTY = 32;
  public static final int ORD_STATUS = 39;
  public static final int TRANSACT_TIME = 60;
  public static final int CXL_REJ_REASON = 102;
  public static final int ORD_REJ_REASON = 103;
  public static final int EXEC_TYPE = 150;
  public static final int LEAVES_QTY = 151;
  public static final int EXEC_RESTATEMENT_REASON = 378;
  public static final int CXL_REJ_RESPONSE_TO = 434;
  public static final int MULTI_LEG_REPORTING_TYPE = 442;
  public static final int SECONDARY_EXEC_ID = 527;
  public static final int MASS_CANCEL_RESPONSE = 531;
  public static final int MASS_CANCEL_REJECT_REASON = 532;
  public static final int TOTAL_AFFECTED_ORDERS = 533;
  public static final int COPY_MSG_INDICATOR = 797;
  public static final int TOT_NUM_REPORTS = 911;
  public static final int LAST_RPT_REQUESTED = 912;

  private Tag() {}
}
