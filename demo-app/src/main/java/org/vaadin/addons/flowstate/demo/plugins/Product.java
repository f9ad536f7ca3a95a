package org.vaadin.addons.flowstate.demo.plugins;

enum Product {
    COFFEE("Coffee", 350),
    TEA("Tea", 280),
    BUN("Cinnamon bun", 420);

    final String label;
    final int cents;

    Product(String label, int cents) {
        this.label = label;
        this.cents = cents;
    }
}
