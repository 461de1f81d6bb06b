package ${package};

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

record NoteInput(@NotBlank @Size(max = Note.MAX_LENGTH) String text) {
}
