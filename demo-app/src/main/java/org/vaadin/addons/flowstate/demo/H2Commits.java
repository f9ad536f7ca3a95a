package org.vaadin.addons.flowstate.demo;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Makes a commit to an H2 file last. H2 never syncs by itself, and can lose a committed update of a row that transactions
 * race for, so those that write take turns and end with a sync.
 */
@Component
@ConditionalOnExpression("environment['spring.datasource.url'].startsWith('jdbc:h2:')")
class H2Commits implements TransactionExecutionListener, TransactionSynchronization {
    private final Lock writing = new ReentrantLock(true);
    private final JdbcTemplate database;

    H2Commits(JdbcTemplate database) {
        this.database = database;
    }

    @Override
    public void afterBegin(TransactionExecution transaction, @Nullable Throwable failure) {
        if (failure == null && !transaction.isReadOnly()) {
            TransactionSynchronizationManager.registerSynchronization(this);
            writing.lock();
        }
    }

    @Override
    public void afterCommit() {
        database.execute("CHECKPOINT SYNC");
    }

    @Override
    public void afterCompletion(int status) {
        writing.unlock();
    }
}
