package org.vaadin.addons.flowstate.demo.invoices;

class BinderInvoiceEditorTest extends EditorContract {
    @Override
    InvoiceBrowser.Editors editors() {
        return BinderInvoiceEditor::new;
    }
}
