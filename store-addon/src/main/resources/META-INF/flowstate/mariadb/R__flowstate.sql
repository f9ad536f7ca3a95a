-- Flowstate's tables, layout 1, for MariaDB. The collation keeps the stores of "Ann" and "ann" apart.

-- The id of the last entry of each store. A commit is a conditional update of this row.
CREATE TABLE IF NOT EXISTS flowstate_head (
    store VARCHAR(500) NOT NULL PRIMARY KEY,
    id BIGINT NOT NULL
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;

-- A store's first entry is a snapshot; the later ones are mostly patches.
CREATE TABLE IF NOT EXISTS flowstate_log (
    store VARCHAR(500) NOT NULL,
    version BIGINT NOT NULL,
    id BIGINT NOT NULL,
    parent BIGINT NOT NULL,
    data LONGTEXT NOT NULL,
    PRIMARY KEY (store, version)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;

-- What nodes told each other in the last minutes.
CREATE TABLE IF NOT EXISTS flowstate_notice (
    id BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    notice TEXT NOT NULL
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;
