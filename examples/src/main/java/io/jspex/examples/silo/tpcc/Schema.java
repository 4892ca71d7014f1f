package io.jspex.examples.silo.tpcc;

/** The columns of each table, by TPC-C's names, and how keys are packed. Money is in cents. */
final class Schema {
  static final int DISTRICTS = 10;
  static final int MIN_LINES = 5;
  static final int MAX_LINES = 15;

  static final int W_YTD = 0;
  static final int W_TAX = 1;

  static final int D_YTD = 0;
  static final int D_TAX = 1;
  static final int D_NEXT_O_ID = 2;

  static final int C_BALANCE = 0;
  static final int C_YTD_PAYMENT = 1;
  static final int C_PAYMENT_CNT = 2;
  static final int C_DELIVERY_CNT = 3;
  static final int C_DISCOUNT = 4;

  static final int H_C_W_ID = 0;
  static final int H_C_KEY = 1;
  static final int H_AMOUNT = 2;

  static final int O_C_KEY = 0;
  static final int O_OL_CNT = 1;
  static final int O_CARRIER_ID = 2;
  static final int O_ENTRY_D = 3;

  static final int OL_I_ID = 0;
  static final int OL_SUPPLY_W_ID = 1;
  static final int OL_QUANTITY = 2;
  static final int OL_AMOUNT = 3;
  static final int OL_DELIVERY_D = 4;

  static final int S_QUANTITY = 0;
  static final int S_YTD = 1;
  static final int S_ORDER_CNT = 2;
  static final int S_REMOTE_CNT = 3;

  static final int I_PRICE = 0;

  /** The only column of the two tables that point at an order. */
  static final int ORDER_KEY = 0;

  /** The customers that share each last name, who are the columns of its index row. */
  static final int NAMESAKES = 3;

  /** A carrier or date that is not set. */
  static final long NONE = 0;

  static final int ID_BITS = 24;
  static final int LINE_BITS = 4;
  static final int CUSTOMER_KEY_BITS = 16;
  private static final int CUSTOMER_BITS = 12;
  private static final long MAX_ID = (1L << ID_BITS) - 1;

  private Schema() {}

  /** Also the key of a last name. */
  static long customerKey(int district, int customer) {
    return (long) district << CUSTOMER_BITS | customer;
  }

  static int districtOfCustomer(long customerKey) {
    return (int) (customerKey >>> CUSTOMER_BITS);
  }

  static int idOfCustomer(long customerKey) {
    return (int) (customerKey & ((1 << CUSTOMER_BITS) - 1));
  }

  static long orderKey(int district, long order) {
    return (long) district << ID_BITS | order;
  }

  static int districtOfOrder(long orderKey) {
    return (int) (orderKey >>> ID_BITS);
  }

  static long idOfOrder(long orderKey) {
    return orderKey & MAX_ID;
  }

  /** Lines count from 0. */
  static long lineKey(long orderKey, int line) {
    return orderKey << LINE_BITS | line;
  }

  static int numberOfLine(long lineKey) {
    return (int) (lineKey & ((1 << LINE_BITS) - 1));
  }

  static long orderOfLine(long lineKey) {
    return lineKey >>> LINE_BITS;
  }

  /** A customer's latest order comes first. */
  static long customerOrderKey(long customerKey, long order) {
    return customerKey << ID_BITS | (MAX_ID - order);
  }

  static long firstCustomerOrderKey(long customerKey) {
    return customerOrderKey(customerKey, MAX_ID);
  }

  /** TPC-C gives history no key. The district is the one that was paid. */
  static long historyKey(int district, long customerKey, long date) {
    return ((long) district << CUSTOMER_KEY_BITS | customerKey) << ID_BITS | date;
  }

  static int districtOfHistory(long historyKey) {
    return (int) (historyKey >>> (CUSTOMER_KEY_BITS + ID_BITS));
  }

  /** The loaded rows have date 1. */
  static long dateOf(int transaction) {
    return transaction + 2L;
  }
}
