SELECT pg_advisory_lock(hashtext('demo invoices'));
