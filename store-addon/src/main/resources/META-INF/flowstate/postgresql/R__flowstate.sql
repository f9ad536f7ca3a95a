-- Flowstate's tables, layout 1, for PostgreSQL.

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

-- What nodes told each other in the last minutes. It is used only where they cannot LISTEN.
CREATE TABLE IF NOT EXISTS flowstate_notice (
    id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    notice VARCHAR NOT NULL
);
