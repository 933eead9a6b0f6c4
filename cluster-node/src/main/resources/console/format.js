// Symbols, times and numbers, as a trader reads them.

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const OCC = /^([A-Z0-9]{1,6})(\d\d)(\d\d)(\d\d)([CP])(\d{8})$/;
const WHOLE = new Intl.NumberFormat('en-US');

export const NO_PRICE = '–';

/** The parts of an OCC symbol, or null for a stock's root. */
export function parseSymbol(symbol) {
  const parts = OCC.exec(symbol);
  if (!parts) return null;
  const [, root, year, month, day, right, strike] = parts;
  return { root, expiry: `20${year}-${month}-${day}`, right, strike: Number(strike) / 1000 };
}

export function isStrategy(instrument) {
  return instrument.includes(',');
}

/** The legs of a strategy's key, as the API takes them. */
export function legsOf(key) {
  return key.split(',').map((leg) => {
    const [, ratio, symbol] = /^(-?\d+)x(.*)$/.exec(leg) ?? [null, 1, leg];
    return { symbol, ratio: Number(ratio) };
  });
}

export function rootOf(instrument) {
  const first = legsOf(instrument)[0].symbol;
  return parseSymbol(first)?.root ?? first;
}

export function expiryName(expiry) {
  const [year, month, day] = expiry.split('-');
  return `${MONTHS[month - 1]} ${Number(day)} ’${year.slice(2)}`;
}

export function legName(symbol) {
  const series = parseSymbol(symbol);
  return series ? `${expiryName(series.expiry)} ${series.strike}${series.right}` : 'shares';
}

/** A series as `GOOG Jan 15 ’16 750C`, and a strategy as `GOOG Jan 15 ’16 +750C −2×760C`. */
export function instrumentName(instrument) {
  if (!isStrategy(instrument)) {
    return parseSymbol(instrument) ? `${rootOf(instrument)} ${legName(instrument)}` : instrument;
  }
  let expiry;
  const legs = legsOf(instrument).map(({ symbol, ratio }) => {
    const series = parseSymbol(symbol);
    const [sign, size] = [ratio > 0 ? '+' : '−', Math.abs(ratio)];
    if (!series) return `${sign}${size} sh`;
    const heading = series.expiry === expiry ? '' : `${expiryName(series.expiry)} `;
    expiry = series.expiry;
    return `${heading}${sign}${size === 1 ? '' : `${size}×`}${series.strike}${series.right}`;
  });
  return `${rootOf(instrument)} ${legs.join(' ')}`;
}

export function count(number) {
  return WHOLE.format(number);
}

export function clock(time) {
  return new Date(time).toTimeString().slice(0, 8);
}

export function sessionName({ session, closing }) {
  if (session === 'closed') return 'Closed';
  return `${session === 'global' ? 'Global' : 'Regular'} session${closing ? ', closing' : ''}`;
}

/** A client order id that no other tab will pick. */
export function newOrderId() {
  const [random] = crypto.getRandomValues(new BigUint64Array(1));
  return `web-${random.toString(36).slice(-9)}`;
}
