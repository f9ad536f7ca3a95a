package org.vaadin.addons.flowstate.persist;

import com.zaxxer.hikari.HikariDataSource;

final class Pools {
    private Pools() {}

    static HikariDataSource to(String url) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(url);
        pool.setMaximumPoolSize(5);
        pool.setMinimumIdle(0);
        pool.setConnectionTimeout(2000);
        return pool;
    }
}
