-- Flowstate's tables, layout 1, for H2.

-- The id of the last entry of each store. A commit is a conditional update of this row.
CREATE TABLE IF NOT EXISTS flowstate_head (
    store VARCHAR(500) NOT NULL PRIMARY KEY,
    id BIGINT NOT NULL
);

-- A store's first entry is a snapshot; the later ones are mostly patches.
CREATE TABLE IF NOT EXISTS flowstate_log (
    store VARCHAR(500) NOT NULL,
    version BIGINT NOT NULL,
    id BIGINT NOT NULL,
    parent BIGINT NOT NULL,
    data VARCHAR NOT NULL,
    PRIMARY KEY (store, version)
);
