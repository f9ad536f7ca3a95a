CREATE TABLE IF NOT EXISTS flowstate_head (
    store VARCHAR(500) NOT NULL PRIMARY KEY,
    id BIGINT NOT NULL
);

CREATE TABLE IF NOT EXISTS flowstate_log (
    store VARCHAR(500) NOT NULL,
    version BIGINT NOT NULL,
    id BIGINT NOT NULL,
    parent BIGINT NOT NULL,
    data VARCHAR NOT NULL,
    PRIMARY KEY (store, version)
);

INSERT INTO flowstate_head VALUES ('boards/"team/1"', 903);
INSERT INTO flowstate_log VALUES
('boards/"team/1"', 41, 901, 900, '{"format":1,"schema":1,"state":{"name":"Launch","tasks":[{"id":1,"title":"Plan","done":true},{"id":2,"title":"Write","done":false}]}}'),
('boards/"team/1"', 42, 902, 901, '{"format":1,"schema":1,"patch":[{"op":"add","path":"/tasks/2","value":{"id":3,"title":"Ship","done":false},"keys":["3"]},{"op":"replace","path":"/tasks/1/done","value":true,"keys":["2"]}]}'),
('boards/"team/1"', 43, 903, 902, '{"format":1,"schema":1,"patch":[{"op":"remove","path":"/tasks/0","keys":["1"]},{"op":"move","from":"/tasks/1","path":"/tasks/0","keys":["3"]},{"op":"replace","path":"/name","value":"Shipped"}]}');
