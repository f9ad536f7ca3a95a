package org.vaadin.addons.flowstate.form;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.customfield.CustomField;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.data.binder.HasValidator;
import com.vaadin.flow.data.binder.ValidationResult;
import com.vaadin.flow.data.binder.ValidationStatusChangeEvent;
import com.vaadin.flow.data.binder.ValidationStatusChangeListener;
import com.vaadin.flow.data.binder.Validator;
import com.vaadin.flow.dom.Style;
import com.vaadin.flow.server.streams.UploadEvent;
import com.vaadin.flow.server.streams.UploadHandler;
import com.vaadin.flow.shared.Registration;
import java.io.IOException;
import java.io.InputStream;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.rules.Text;

/**
 * Vaadin's {@link Upload} as a field for one file, so that a form can require it, reset it and tell that it is modified. A
 * file that is still arriving, is refused or fails is an error on the field, which keeps the file that it had.
 */
public final class UploadField extends CustomField<@Nullable Attachment> implements HasValidator<@Nullable Attachment> {
    private static final long serialVersionUID = 1L;

    private final int maxBytes;
    private final Upload upload;
    private final Span name = new Span();
    private final Button remove = new Button("", click -> remove());
    private final List<ValidationStatusChangeListener<@Nullable Attachment>> listeners = new ArrayList<>(1);

    private @Nullable String problem;
    // Rises whenever a file that is under way is no longer wanted.
    private int round;

    /**
     * Creates an empty field.
     *
     * @param maxBytes the size of the largest file. The browser refuses a larger one before it is sent, and the server stops reading at that size.
     */
    public UploadField(String label, int maxBytes) {
        super(null, true);
        if (maxBytes < 1) {
            throw new IllegalArgumentException("An upload's size limit must be positive, and is " + maxBytes + ".");
        }
        this.maxBytes = maxBytes;
        setLabel(label);
        upload = new Upload(new FileReceiver());
        upload.setMaxFiles(1);
        upload.setMaxFileSize(maxBytes);
        upload.addFileRejectedListener(rejected -> settle(rejected.getErrorMessage() + " " + tooLarge()));
        upload.addFileRemovedListener(aborted -> settle(null));
        Div file = new Div(name, remove);
        file.getStyle()
                .setDisplay(Style.Display.FLEX)
                .setAlignItems(Style.AlignItems.CENTER)
                .set("gap", "0.5em")
                .set("overflow-wrap", "anywhere");
        add(new Div(upload, file));
        draw();
    }

    /** The component inside, for its accepted types and its texts. Its handler, its limits and its file list are this field's. */
    public Upload getUpload() {
        return upload;
    }

    private String tooLarge() {
        NumberFormat number = NumberFormat.getNumberInstance(getLocale());
        String size = maxBytes >= 1_000_000
                ? number.format(maxBytes / 1e6) + " MB"
                : maxBytes >= 1_000 ? number.format(maxBytes / 1e3) + " kB" : maxBytes + " B";
        return Text.Own.LARGEST.read() + ": " + size;
    }

    @Override
    public void setValue(@Nullable Attachment value) {
        round++;
        problem = null;
        upload.clearFileList();
        super.setValue(value);
        draw();
    }

    @Override
    public void setReadOnly(boolean readOnly) {
        super.setReadOnly(readOnly);
        draw();
    }

    @Override
    protected @Nullable Attachment generateModelValue() {
        return getValue();
    }

    @Override
    protected void setPresentationValue(@Nullable Attachment value) {
        draw();
    }

    private void draw() {
        Attachment file = getValue();
        name.setText(file == null ? "" : file.name());
        upload.setVisible(!isReadOnly());
        remove.setText((problem == null ? Text.Own.REMOVE : Text.Own.DISMISS).read());
        remove.setVisible(!isReadOnly() && (file != null || problem != null));
    }

    /** Takes away the file that was refused, if there is one, and otherwise the one that the field has. */
    private void remove() {
        if (problem == null) {
            setModelValue(null, true);
        }
        settle(null);
        upload.getElement().executeJs("this.querySelector('[slot=add-button]')?.focus()");
    }

    private void settle(@Nullable String now) {
        round++;
        upload.clearFileList();
        report(now);
    }

    private void report(@Nullable String now) {
        problem = now;
        draw();
        if (listeners.isEmpty()) {
            setErrorMessage(now);
            setInvalid(now != null);
        }
        List.copyOf(listeners)
                .forEach(listener ->
                        listener.validationStatusChanged(new ValidationStatusChangeEvent<>(this, now == null)));
    }

    @Override
    public Validator<@Nullable Attachment> getDefaultValidator() {
        return (value, context) -> problem == null ? ValidationResult.ok() : ValidationResult.error(problem);
    }

    @Override
    public Registration addValidationStatusChangeListener(
            ValidationStatusChangeListener<@Nullable Attachment> listener) {
        return Registration.addAndRemove(listeners, listener);
    }

    // Not a lambda, which cannot be deserialized in a cycle of references.
    private final class FileReceiver implements UploadHandler {
        private static final long serialVersionUID = 1L;

        @Override
        public long getFileSizeMax() {
            return maxBytes;
        }

        @Override
        public void handleUploadRequest(UploadEvent event) throws IOException {
            UI ui = event.getUI();
            AtomicInteger own = new AtomicInteger();
            ui.accessSynchronously(() -> {
                own.set(++round);
                report(Text.Own.UPLOADING.read());
            });
            Attachment file = null;
            boolean tooLarge = event.getFileSize() > maxBytes;
            try (InputStream in = event.getInputStream()) {
                byte[] content = tooLarge ? new byte[0] : in.readNBytes(maxBytes);
                tooLarge = tooLarge || in.read() >= 0;
                file = tooLarge
                        ? null
                        : new Attachment(
                                requireNonNullElse(event.getFileName(), ""),
                                requireNonNullElse(event.getContentType(), "application/octet-stream"),
                                content);
            } finally {
                Attachment received = file;
                boolean refused = tooLarge;
                ui.accessSynchronously(() -> {
                    if (round == own.get()) {
                        take(received, refused);
                    }
                });
            }
        }
    }

    private void take(@Nullable Attachment file, boolean tooLarge) {
        problem = null;
        if (file != null && !isReadOnly()) {
            setModelValue(file, true);
        }
        settle(file != null ? null : tooLarge ? tooLarge() : Text.Own.UPLOAD_FAILED.read());
    }
}
