package dev.gatehouse.parity.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.validation.constraints.NotBlank;

@Entity
@lombok.Getter
@lombok.Setter
public class Shelf {

	@Id
	private Long id;

	@NotBlank
	private String label;

}
