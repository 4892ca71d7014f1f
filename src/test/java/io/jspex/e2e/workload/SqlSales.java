package io.jspex.e2e.workload;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.SplittableRandom;

/** Inserts the given number of rows into an H2 database in memory, and aggregates them. */
public final class SqlSales {
  private SqlSales() {}

  public static void main(String[] args) throws SQLException {
    int rows = Integer.parseInt(args[0]);
    try (Connection database = DriverManager.getConnection("jdbc:h2:mem:sales");
        Statement statement = database.createStatement()) {
      statement.execute("create table sale(id int primary key, shop varchar(20), amount int)");
      SplittableRandom random = new SplittableRandom(1);
      try (PreparedStatement insert =
          database.prepareStatement("insert into sale values(?, ?, ?)")) {
        for (int id = 0; id < rows; id++) {
          insert.setInt(1, id);
          insert.setString(2, "shop" + random.nextInt(20));
          insert.setInt(3, random.nextInt(1000));
          insert.executeUpdate();
        }
      }
      String query = "select shop, count(*), sum(amount) from sale group by shop order by shop";
      try (ResultSet totals = statement.executeQuery(query)) {
        while (totals.next()) {
          System.out.println(
              totals.getString(1) + ": " + totals.getLong(2) + " " + totals.getLong(3));
        }
      }
    }
  }
}
