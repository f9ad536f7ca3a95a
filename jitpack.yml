# JitPack builds the add-on alone. Its own JDK and Maven are too old.
before_install:
  - sdk install java 21.0.5-tem
  - sdk use java 21.0.5-tem
  - sdk install maven 3.9.9
  - sdk use maven 3.9.9
install:
  - mvn --batch-mode install -pl store-addon -Dmaven.test.skip
