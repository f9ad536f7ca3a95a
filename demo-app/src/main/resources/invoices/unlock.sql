SELECT pg_advisory_unlock(hashtext('demo invoices'));
