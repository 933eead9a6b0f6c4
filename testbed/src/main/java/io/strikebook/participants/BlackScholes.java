package io.strikebook.participants;

import io.strikebook.protocol.OccSymbol;
import io.strikebook.protocol.Right;
import java.time.LocalDate;

/** The Black-Scholes value of an option, with no interest or dividends, on a volatility smile. */
public final class BlackScholes {
  private static final double AT_THE_MONEY_VOLATILITY = 0.30;
  private static final double SKEW = -0.15;
  private static final double CURVATURE = 0.40;
  private static final double DAYS_A_YEAR = 365;

  /** What is left of the expiry day itself. */
  private static final double LAST_DAY = 0.5;

  private BlackScholes() {}

  /** A series' value on a day, with the stock at a price. */
  public static long value(OccSymbol series, LocalDate day, long stock) {
    double years = (series.expiry().toEpochDay() - day.toEpochDay() + LAST_DAY) / DAYS_A_YEAR;
    double moneyness = Math.max(-1, Math.min(1, Math.log((double) series.strike() / stock)));
    double volatility = AT_THE_MONEY_VOLATILITY + moneyness * (SKEW + CURVATURE * moneyness);
    return Math.round(
        value(series.right(), (double) stock, (double) series.strike(), volatility, years));
  }

  static double value(Right right, double stock, double strike, double volatility, double years) {
    double deviation = volatility * Math.sqrt(years);
    double d1 = Math.log(stock / strike) / deviation + deviation / 2;
    double call = stock * normal(d1) - strike * normal(d1 - deviation);
    return Math.max(0, right == Right.CALL ? call : call - stock + strike);
  }

  /** The standard normal distribution, by its Taylor series about zero. */
  private static double normal(double x) {
    if (Math.abs(x) > 7) {
      return x > 0 ? 1 : 0;
    }
    double sum = 0;
    double term = x;
    for (int odd = 3; Math.abs(term) > 1e-12; odd += 2) {
      sum += term;
      term *= x * x / odd;
    }
    return 0.5 + sum * Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
  }
}
