package org.vaadin.addons.flowstate.persist.servers;

import com.zaxxer.hikari.HikariDataSource;

public final class Pools {
    private Pools() {}

    public static HikariDataSource to(String url) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(url);
        pool.setMaximumPoolSize(5);
        pool.setMinimumIdle(0);
        pool.setConnectionTimeout(2000);
        return pool;
    }
}
