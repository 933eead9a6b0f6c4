package io.strikebook.session;

import java.time.LocalDate;

/**
 * Where the venue is in its calendar. The regular close is the change of {@code date}.
 *
 * @param date the trading day
 * @param session the running session
 * @param closing whether the regular close is no more than three minutes away (rule S3)
 */
public record TradingDay(LocalDate date, TradingSession session, boolean closing) {}
