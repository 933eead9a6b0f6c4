package io.strikebook.listing;

import static io.strikebook.protocol.Price.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.strikebook.config.ConfigurationException;
import io.strikebook.config.ListingFormat;
import io.strikebook.session.SeriesListing;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up chains in the layouts of real vendors. A {@code ¶} ends a line. */
class VendorLayoutsTest {
  private static final LocalDate DAY = LocalDate.of(2027, 1, 4);
  private static final SeriesListing CALL = new SeriesListing("QRS270917C00030000", 24_000, 26_000);
  private static final SeriesListing PUT = new SeriesListing("QRS270917P00030000", NONE, 11_500);

  /** Reads a text with settings such as {@code root=QRS} and columns such as {@code @bid=3}. */
  private static LoadedListing parse(String text, String settings) {
    ListingFormat format = ListingFormat.UNSTATED;
    for (String setting : settings.isEmpty() ? new String[0] : settings.split(" ", -1)) {
      String[] parts = setting.split("=", 2);
      format =
          setting.startsWith("@")
              ? format.withColumn(parts[0].substring(1), parts[1])
              : format.with(parts[0], parts[1]);
    }
    return ListingFile.parse("chain.csv", text.replace('¶', '\n'), format, DAY);
  }

  private static LoadedListing resource(String name) throws URISyntaxException {
    Path file = Path.of(VendorLayoutsTest.class.getResource("/listings/" + name).toURI());
    return ListingFile.read(file, ListingFormat.UNSTATED, DAY);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "contract-name.csv",
        "float-noise.csv",
        "quotes-dropped.csv",
        "symbol-and-option-symbol.csv",
        "type.csv"
      })
  void aSampleListsItsSeriesWithItsQuote(String name) throws URISyntaxException {
    assertThat(resource(name).series()).containsExactly(CALL);
  }

  @Test
  void cboesDownloadGivesBothSidesItsDayAndItsStock() throws URISyntaxException {
    LoadedListing listing = resource("side-by-side.csv");

    assertThat(ListingFile.format(listing.series()))
        .isEqualTo(
            """
            symbol,bid,ask
            QRS270917C00030000,2.40,2.60
            QRS270917P00030000,1.05,1.15
            QRS270917C00035000,0.70,0.80
            QRS270917P00035000,4.20,4.50
            """);
    assertThat(listing.summary(DAY).get(0))
        .endsWith("on 2027-01-04: 4 series listed, 4 quoted, 0 expired, 0 skipped");
    assertThat(listing.stocks().get("QRS").price()).isEqualTo(314_000);
    assertThat(listing.allExpired(LocalDate.of(2028, 1, 3)))
        .endsWith("its dates suggest --trade-date 2027-01-04");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
          yfinance § `` § contractSymbol,lastTradeDate,strike,lastPrice,bid,ask,contractSize¶QRS270917C00030000,2027-01-04 15:00:00+00:00,30.0,2.5,2.4000001,2.5999999046325684,REGULAR¶QRS270917P00030000,2026-12-30 15:00:00+00:00,30.0,1.1,0.0,1.15,REGULAR
          Nasdaq § root=QRS § expirygroup,expiryDate,c_Last,c_Bid,c_Ask,strike,p_Last,p_Bid,p_Ask¶"September 17, 2027",,,,,,,,¶,Sep 17,2.5,2.40,2.60,30.00,--,--,1.15
          Barchart stacked § root=QRS expiry=2027-09-17 § Strike,Moneyness,Bid,Mid,Ask,Last,"Open Int",Type,Time¶30.00,+4%,2.40,2.5,2.60,2.5,"1,200",Call,01/04/27¶30.00,-4%,N/A,0.6,1.15,1.1,7,Put,12/30/26¶"Downloaded from a site as of 01-04-2027 03:00pm CST"
          Barchart side by side § root=QRS expiry=2027-09-17 § Type,Last,Bid,Ask,Strike,Type,Last,Bid,Ask¶Call,2.5,2.40,2.60,30.00,Put,1.1,0.00,1.15
          Barchart screener § `` § Symbol,Price~,Type,Strike,"Exp Date",Bid,Ask,"BE (Bid)"¶QRS,31.4,Call,30,09/17/27,2.4,2.6,32.4¶QRS,31.4,Put,30,09/17/27,0,1.15,30
          OptionMetrics § `` § secid,date,symbol,exdate,last_date,cp_flag,strike_price,best_bid,best_offer,ticker¶1,20270104,QRS 270917C30000,20270917,20270104,C,30000,2.4,2.6,QRS¶1,20270104,QRS 270917P30000,20270917,,P,30000,0,1.15,QRS
          OptionMetrics bare § root=QRS strike-unit=thousandths § date,exdate,cp_flag,strike_price,best_bid,best_offer¶04JAN2027,17SEP2027,C,30000,2.4,2.6¶04JAN2027,17SEP2027,P,30000,0,1.15
          ORATS § `` § ticker,cOpra,pOpra,stkPx,expirDate,strike,cBidPx,cValue,cAskPx,pBidPx,pAskPx,cBidIv,trade_date¶QRS,QRS270917C00030000,QRS270917P00030000,31.4,9/17/2027,30,2.4,2.5,2.6,0,1.15,0.2,1/4/2027
          ORATS API § `` § ticker,tradeDate,expirDate,strike,callBidSize,callBidPrice,callAskPrice,putBidPrice,putAskPrice¶QRS,2027-01-04,2027-09-17,30,5,2.4,2.6,0,1.15
          Tradier § `` § symbol,description,type,bid,ask,underlying,strike,bidsize,bid_date,trade_date,expiration_date,expiration_type,option_type,root_symbol¶QRS270917C00030000,A call,option,2.4,2.6,QRS,30,1,1799078400000,1799078400000,2027-09-17,standard,call,QRS¶QRS270917P00030000,A put,option,0,1.15,QRS,30,1,1799078400000,1798646400000,2027-09-17,standard,put,QRS
          Polygon § `` § details.ticker,details.contract_type,details.expiration_date,details.strike_price,last_quote.bid,last_quote.ask,last_quote.bid_size,underlying_asset.ticker¶O:QRS270917C00030000,call,2027-09-17,30,2.4,2.6,3,QRS¶O:QRS270917P00030000,put,2027-09-17,30,,1.15,0,QRS
          thinkorswim § root=QRS § Stock quote and option quote for QRS on 1/4/27 11:02:00¶¶UNDERLYING¶LAST,LX,Net Chng,BID,BX,ASK,AX,Size,Volume¶31.4,Q,0,31.39,P,31.41,P,2 x 3,"104,220"¶¶17 SEP 27  (256)  100¶,,Volume,BID,BX,ASK,AX,Exp,Strike,BID,BX,ASK,AX,Volume,,¶,,7,2.40,C,2.60,C,17 SEP 27,30,<empty>,P,1.15,P,2,,
          Schwab § `` § putCall,symbol,bid,ask,bidAskSize,strikePrice,expirationDate,optionRoot¶CALL,QRS   270917C00030000,2.4,2.6,1X2,30.0,2027-09-17T20:00:00.000+00:00,QRS¶PUT,QRS   270917P00030000,0.0,1.15,0X2,30.0,2027-09-17T20:00:00.000+00:00,QRS
          Interactive Brokers § `` § conId,symbol,lastTradeDateOrContractMonth,strike,right,tradingClass,bid,ask¶1,QRS,20270917,30.0,C,QRS,2.4,2.6¶2,QRS,20270917,30.0,P,QRS,-1.0,1.15
          Databento § `` § ts_recv,ts_event,side,price,bid_px_00,ask_px_00,bid_sz_00,symbol¶2027-01-04T15:00:00.000000000Z,,N,,2.300000000,2.600000000,4,QRS   270917C00030000¶2027-01-04T15:00:00.000000000Z,,N,,,1.150000000,0,QRS   270917P00030000¶2027-01-04T15:01:00.000000000Z,,N,,2.400000000,2.600000000,4,QRS   270917C00030000
          OptionsDX § root=QRS § [QUOTE_UNIXTIME], [QUOTE_READTIME], [QUOTE_DATE], [UNDERLYING_LAST], [EXPIRE_DATE], [EXPIRE_UNIX], [C_SIZE], [C_BID], [C_ASK], [STRIKE], [P_BID], [P_ASK], [STRIKE_DISTANCE]¶1799096400, 2027-01-04 16:00, 2027-01-04, 31.400000, 2027-09-17, 1821211200, 1 x 2, 2.400000, 2.600000, 30.000000, , 1.150000, 1.4¶1799182800, 2027-01-05 16:00, 2027-01-05, 31.400000, 2027-09-17, 1821211200, 1 x 2, 2.000000, 2.100000, 30.000000, , 1.150000, 1.4
          HistoricalOptionData § `` § UnderlyingSymbol,UnderlyingPrice,OptionRoot,Type,Expiration, DataDate,Strike,Bid,Ask,IVBid,AKA¶QRS,31.4,QRS270917C00030000,call,09/17/2027,01/04/2027,30,2.4,2.6,0.2,QRS270917C00030000¶QRS,31.4,QRS270917P00030000,put,09/17/2027,01/04/2027,30,0,1.15,0,QRS270917P00030000
          DoltHub § `` § date,act_symbol,expiration,strike,call_put,bid,ask,vol¶2026-12-31,QRS,2027-09-17,30.00,Call,2.00,2.10,0.2¶2027-01-04,QRS,2027-09-17,30.00,Call,2.40,2.60,0.2¶2027-01-04,QRS,2027-09-17,30.00,Put,0.00,1.15,0.2
          Alpha Vantage § `` § contractID,symbol,expiration,strike,type,mark,bid,bid_size,ask,ask_size,date¶QRS270917C00030000,QRS,2027-09-17,30.00,call,2.5,2.40,1,2.60,1,2027-01-04¶QRS270917P00030000,QRS,2027-09-17,30.00,put,0.6,0.00,0,1.15,1,2027-01-04
          DataShop § `` § underlying_symbol,root,expiration,strike,option_type,bid_1545,ask_1545,underlying_bid_1545,bid_eod,ask_eod¶^QRS,QRS,2027-09-17,30.000,C,2.3,2.7,31.3,2.4,2.6¶^QRS,QRS,2027-09-17,30.000,P,1,1.1,31.3,0,1.15
          DataShop at 15:45 § @bid=bid_1545 § root,expiration,strike,option_type,bid_1545,ask_1545,bid_eod,ask_eod¶QRS,2027-09-17,30.000,C,2.4,2.6,2.3,2.7¶QRS,2027-09-17,30.000,P,0,1.15,1,1.1
          Cboe until 2018 § `` § QRS (QUARRY),31.40,+0.12,¶Calls,Last Sale,Bid,Ask,Puts,Last Sale,Bid,Ask,¶27 Sep 30.00 (QRS2717I30),2.5,2.40,2.60,27 Sep 30.00 (QRS2717U30),1.1,0.0,1.15,¶27 Sep 30.00 (QRS2717I30-E),2.5,2.30,2.60,27 Sep 30.00 (QRS2717U30-E),1.1,0.0,1.20,
          puts on the left § root=QRS § Puts,,,,Calls,¶Bid,Ask,Expiry,Strike,Bid,Ask¶-,1.15,2027-09-17,30,2.40,2.60
          a sum below § `` § symbol,bid,ask¶QRS270917C00030000,2.4,2.6¶QRS270917P00030000,,1.15¶Total,2.4,3.75
          Nasdaq's page § root=QRS § ,Calls,,,,Puts,,¶Exp. Date,Last,Bid,Ask,Strike,Last,Bid,Ask¶"September 17, 2027"¶Sep 17,2.5,2.40,2.60,30.00,--,--,1.15
          pandas-datareader § `` § Strike,Expiry,Type,Symbol,Bid,Ask,Root,Underlying,Underlying_Price,Quote_Time¶30.0,2027-09-17,call,QRS270917C00030000,2.4,2.6,QRS,QRS,31.4,2027-01-04 16:00:00¶30.0,2027-09-17,put,QRS270917P00030000,0,1.15,QRS,QRS,31.4,2027-01-04 16:00:00
          Cboe's volumes § `` § Symbol,Call/Put,Expiration,Strike Price,Bid Size,Bid Price,Ask Size,Ask Price¶QRS,C,2027-09-17,30.0,1,2.4,1,2.6¶QRS,P,2027-09-17,30.0,0,0,1,1.15
          ThetaData § strike-unit=thousandths § root,expiration,strike,right,ms_of_day,bid_exchange,bid,ask,date¶QRS,20270917,30000,C,0,5,2.4,2.6,20270104¶QRS,20270917,30000,P,0,5,0,1.15,20270104
          Alpaca § `` § symbol,latestQuote.ap,latestQuote.as,latestQuote.bp¶QRS270917C00030000,2.6,1,2.4¶QRS270917P00030000,1.15,1,0
          Robinhood § `` § chain_symbol,expiration_date,strike_price,type,ask_price,bid_price¶QRS,2027-09-17,30.0000,call,2.600000,2.400000¶QRS,2027-09-17,30.0000,put,1.150000,0.000000
          Unix times § `` § underlying,expiration,side,strike,updated,bid,ask¶QRS,1821211200,call,30,1799096400,2.4,2.6¶QRS,1821211200,put,30,1799096400,0,1.15
          a stock's quote above § `` § Symbol,Last,Bid,Ask,Date¶QRS,31.4,31.39,31.41,2027-01-04¶¶Contract,Bid,Ask¶QRS270917C00030000,2.4,2.6¶QRS270917P00030000,,1.15
          a table for each right § `` § Calls¶Contract Name,Strike,Bid,Ask¶QRS270917C00030000,30,2.4,2.6¶¶Puts¶Contract Name,Strike,Bid,Ask¶QRS270917P00030000,30,-,1.15
          pandas twice § `` § Calls,Bid,Ask,Strike,Puts,Bid.1,Ask.1¶QRS270917C00030000,2.4,2.6,30,QRS270917P00030000,,1.15
          brokers' symbols § `` § Instrument,Best Bid,Best Offer¶.QRS270917C30,$2.40,$2.60¶QRS 09/17/2027 30.00 P,-,$1.15¶QRS_091727C30,2.4,2.6¶QRS 17SEP27 30 P,,1.15¶QRS|20270917|30.00C,2.4,2.6
          symbols in words § `` § Financial Instrument,Bid,Ask¶QRS Sep17'27 30 CALL,2.4,2.6¶QRS Sep 17 2027 $30 Put,,1.15¶QRS 100 (Weeklys) 17 SEP 27 30 CALL,2.4,2.6¶QRS---270917P00030000,,1.15
          Bloomberg § `` § Ticker,PX_BID,PX_ASK¶QRS US 09/17/27 C30 Equity,2.4,2.6¶QRS 9/17/27 P30,,1.15
          a description of the stock § `` § Description,Root,Expiry,Type,Strike,Bid,Ask¶QR Sep 17 2027 30 Call,QRS,2027-09-17,C,30,2.4,2.6¶QR Sep 17 2027 30 Put,QRS,2027-09-17,P,30,,1.15
          IvyDB § `` § SecurityID,Symbol,SymbolFlag,Strike,Expiration,CallPut,BestBid,BestOffer¶1,QRS 270917C30000,1,30000,20270917,C,2.4,2.6¶1,QRS 270917P30000,1,30000,20270917,P,0,1.15
          Polygon's quotes § `` § ticker,ask_price,bid_price,sip_timestamp¶O:QRS270917C00030000,2.7,2.3,1799074800000000000¶O:QRS270917C00030000,2.6,2.4,1799074860000000000¶O:QRS270917P00030000,1.15,0,1799074800000000000
          Nasdaq's old page § `` § Calls,Bid,Ask,Root,Strike,Puts,Bid,Ask¶"Sep 17, 2027",2.4,2.6,QRS,30,"Sep 17, 2027",,1.15
          a strike for each right § root=QRS § Expiry,Call Strike,Call Bid,Call Ask,Put Strike,Put Bid,Put Ask¶2027-09-17,30,2.4,2.6,,,¶2027-09-17,,,,30,,1.15
          rights as headings § root=QRS § Calls¶Expiry,Strike,Bid,Ask¶2027-09-17,30,2.4,2.6¶Puts,,,¶Expiry,Strike,Bid,Ask¶2027-09-17,30,,1.15
          a heading between rows § expiry=2027-09-17 § Root,Exp,Bid,Ask,Strike,Bid,Ask¶QRS,17 SEP 27,2.4,2.6,30,,1.15¶24 SEP 27 (263)¶QRS,24 SEP 27,2.5,2.7,30,,1.25
          one of several roots § root=qrs § symbol,bid,ask¶ABC270917C00030000,1,2¶QRS270917C00030000,2.4,2.6¶QRS270917P00030000,,1.15
          other languages § @symbol=1 @bid=Geld @ask=3 § Kontrakt;Geld;Brief¶QRS270917C00030000;2,4;2,6¶QRS270917P00030000;;1,15
          a wrong strike left out § @strike=none § symbol,strike,bid,ask¶QRS270917C00030000,35,2.4,2.6¶QRS270917P00030000,35,,1.15
          """)
  void everyLayoutGivesTheSameCallAndPut(String vendor, String settings, String text) {
    assertThat(parse(text, settings).series()).containsExactlyInAnyOrder(CALL, PUT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
          symbol,bid,Best Bid,ask¶QRS270917C00030000,2.4,2.3,2.6 § 2: 'bid' (column 2) and 'Best Bid' (column 3) could both be the bid § --column bid=3 § @bid=3
          symbol,bid,last¶QRS270917C00030000,2.4,2.6 § 1: there is the bid in 'bid' (column 2), but no ask column § --column ask=none § @ask=none
          symbol,Geld,ask¶QRS270917C00030000,2.4,2.6 § 1: there is the ask in 'ask' (column 3), but no bid column § --column bid=TITLE § @bid=Geld
          symbol,Bid at noon,Ask at noon¶QRS270917C00030000,2.4,2.6 § 1: the bid may be in 'Bid at noon' (column 2) § --column bid=TITLE § @bid=2 @ask=3
          symbol,strike¶QRS270917C00030000,35 § 2: the symbol in 'symbol' (column 1) is QRS270917C00030000, but the strike in 'strike' (column 2) is 35 § --column strike=none § @strike=none
          symbol,type¶QRS270917C00030000,put § 2: the symbol in § --column right=none § @right=none
          symbol,expiry¶QRS270917C00030000,2027-09-24 § 2: the symbol in § --column expiry=none § @expiry=none
          symbol,ticker¶QRS270917C00030000,ABC § 2: the symbol in § --column root=none § @root=none
          expiry,right,strike¶2027-09-17,C,30 § 1: no column has the root § --root § root=QRS
          root,right,strike¶QRS,C,30 § 2: it has no expiry § --expiry § expiry=2027-09-17
          root,expiry,right,strike¶QRS,03/04/2027,C,30 § 2: the expiry in 'expiry' (column 2) is 03/04/2027, which may be 2027-03-04 or 2027-04-03 § --date-order § date-order=dmy
          root,expiry,right,strike¶QRS,27-09-17,C,30 § 2: the expiry in 'expiry' (column 2) is 27-09-17, which may be § --date-order § date-order=ymd
          root;expiry;right;strike¶QRS;2027-09-17;C;1,250 § 2: the strike 1,250 may be 1250 or 1.2500 § --decimal-mark § decimal-mark=point
          root,exdate,cp_flag,strike_price¶QRS,2027-09-17,C,30000 § 2: the strike in 'strike_price' (column 4) is 30000, which may count § --strike-unit § strike-unit=thousandths
          Ticker,Strike,Expiration,CallPut,BestBid,BestOffer¶QRS,30000,20270917,C,2.4,2.6 § 2: the strike in 'Strike' (column 2) is 30000, which may count § --strike-unit § strike-unit=thousandths
          symbol,quote_date¶QRS270917C00030000,2027-01-05¶QRS270917P00030000,2027-01-06 § 2: the date in 'quote_date' (column 2) has 2 days § --trade-date 2027-01-06 § @date=none
          root,expiry,bid,ask,strike,bid,ask¶QRS,2027-09-17,1,2,30,3,4¶QRS,2027-09-17,4,5,35,1,2 § 1: no title says which half has the calls § --column call-bid=N § @call-bid=6 @call-ask=7 @put-bid=3 @put-ask=4
          """)
  void aDoubtIsRefusedWithTheFlagThatSettlesIt(
      String text, String refusal, String flag, String settings) {
    assertThatThrownBy(() -> parse(text, ""))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageStartingWith("chain.csv, line " + refusal)
        .hasMessageContaining(flag);
    assertThat(parse(text, settings).series()).isNotEmpty();
  }

  @Test
  void theSummaryCountsWhatWasNotListed() {
    String text =
        "symbol,bid,ask¶QRS270917C00030000,2.4,2.6¶QRS270917C00030000,2.4,2.6¶"
            + "QRS270917P00030000,,¶QRS261218P00030000,1,2¶Prices are delayed";

    assertThat(parse(text, "").summary(DAY))
        .containsExactly(
            "chain.csv on 2027-01-04: 2 series listed, 1 quoted, 1 expired, 2 skipped",
            "  columns: symbol 'symbol' (1), bid 'bid' (2), ask 'ask' (3)",
            "  skipped: 1 with no series (line 6), 1 repeated (line 3)",
            "  stock: QRS at 28.50, from the option that is deepest in the money");
  }

  @Test
  void aCrossedQuoteIsListedWithANote() {
    assertThat(parse("symbol,bid,ask¶QRS270917C00030000,2.6,2.4", "").details())
        .contains("note: the bid is above the ask in 1 of the series, first at line 2");
  }

  @Test
  void aShortRowIsListedWithANote() {
    assertThat(parse("symbol,last,bid,ask,volume¶QRS270917C00030000,2.4,2.6,7", "").details())
        .anyMatch(line -> line.startsWith("note: line 2 is the first with fewer cells"));
  }

  @Test
  void parityTakesTheStrikeNearestTheMoney() {
    String text =
        "root,expiry,strike,call bid,call ask,put bid,put ask¶"
            + "QRS,2027-09-17,20,11,13,0.05,0.15¶QRS,2027-09-17,30,2.4,2.6,1.05,1.15";

    assertThat(parse(text, "").stocks())
        .isEqualTo(Map.of("QRS", new StockPrice(314_000, "put-call parity")));
  }

  @Test
  void aDayWhoseOrderIsOpenIsSuggestedBothWays() {
    LoadedListing listing = parse("option_symbol,date¶QRS140808C00030000,8/7/2014", "");

    assertThat(listing.allExpired(DAY))
        .endsWith("--trade-date 2014-08-07, or 2014-07-08 if the day comes first");
  }
}
