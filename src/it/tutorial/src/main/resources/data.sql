insert into invoice (version, customer) select 0, 'Customer ' || x from system_range(1, 10000);
insert into line (invoice_id, product, quantity) select id, 'Tea', 1 from invoice;
