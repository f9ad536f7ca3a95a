package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;

import javax.sql.DataSource;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionTemplate;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;

class SpringTransactionTest {
    @RegisterExtension
    final Nodes nodes = new Nodes();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWriteCommitsByItselfAndLeavesTheCallersTransactionAlone(boolean throughSpringsProxy) {
        DataSource pool = Flaky.memory();
        JdbcTemplate sql = new JdbcTemplate(pool);
        sql.execute("CREATE TABLE orders (id INT)");
        Stores stores =
                nodes.start(JdbcBackend.of(throughSpringsProxy ? new TransactionAwareDataSourceProxy(pool) : pool));
        Store<Integer> count = Nodes.durable("count", 0);

        new TransactionTemplate(new DataSourceTransactionManager(pool)).executeWithoutResult(transaction -> {
            sql.update("INSERT INTO orders VALUES (1)");
            stores.use(count).set(1);
            transaction.setRollbackOnly();
        });

        assertThat(sql.queryForList("SELECT * FROM orders")).isEmpty();
        assertThat(nodes.start(JdbcBackend.of(pool)).use(count).peek()).isEqualTo(1);
    }
}
