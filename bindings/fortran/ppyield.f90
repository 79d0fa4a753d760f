! Generated from ppyield.h by bindings/swig/generator. Do not edit.
!
! The procedures have the names and arguments of ppyield.h, without the counts and with a last argument ier, which is
! PPY_OK or the cause of a failure. Energies are total energies in GeV, and angles are in radians.
module ppyield
  use, intrinsic :: iso_c_binding
  implicit none
  private

  !> An open model. Copies share it, so close it once.
  type, public :: ppy_model
    type(c_ptr), private :: handle = c_null_ptr
  end type

  !> Success.
  integer(c_int), parameter, public :: PPY_OK = 0
  !> A null pointer, a negative count, or a NaN, infinite or negative value.
  integer(c_int), parameter, public :: PPY_ERROR_ARGUMENT = 1
  !> The model has no such particle.
  integer(c_int), parameter, public :: PPY_ERROR_PARTICLE = 2
  !> A proton's energy is outside the model's range.
  integer(c_int), parameter, public :: PPY_ERROR_RANGE = 3
  !> There is no such model or file.
  integer(c_int), parameter, public :: PPY_ERROR_NOT_FOUND = 4
  !> A table file is unreadable, truncated or altered.
  integer(c_int), parameter, public :: PPY_ERROR_FILE = 5
  !> A table file is newer than this library.
  integer(c_int), parameter, public :: PPY_ERROR_VERSION = 6
  !> Memory ran out.
  integer(c_int), parameter, public :: PPY_ERROR_MEMORY = 7
  !> The model does not hold this quantity.
  integer(c_int), parameter, public :: PPY_ERROR_UNAVAILABLE = 8
  !> A fault in ppyield.
  integer(c_int), parameter, public :: PPY_ERROR_INTERNAL = 9
  !> pi+
  integer(c_int), parameter, public :: PPY_PI_PLUS = 211
  !> pi-
  integer(c_int), parameter, public :: PPY_PI_MINUS = -211
  !> pi0
  integer(c_int), parameter, public :: PPY_PI_ZERO = 111
  !> K+
  integer(c_int), parameter, public :: PPY_K_PLUS = 321
  !> K-
  integer(c_int), parameter, public :: PPY_K_MINUS = -321
  !> K0
  integer(c_int), parameter, public :: PPY_K_ZERO = 311
  !> anti-K0
  integer(c_int), parameter, public :: PPY_K_ZERO_BAR = -311
  !> photon
  integer(c_int), parameter, public :: PPY_GAMMA = 22
  !> e-
  integer(c_int), parameter, public :: PPY_ELECTRON = 11
  !> e+
  integer(c_int), parameter, public :: PPY_POSITRON = -11
  !> electron neutrino
  integer(c_int), parameter, public :: PPY_NU_E = 12
  !> electron antineutrino
  integer(c_int), parameter, public :: PPY_NU_E_BAR = -12
  !> muon neutrino
  integer(c_int), parameter, public :: PPY_NU_MU = 14
  !> muon antineutrino
  integer(c_int), parameter, public :: PPY_NU_MU_BAR = -14
  !> proton
  integer(c_int), parameter, public :: PPY_PROTON = 2212
  !> antiproton
  integer(c_int), parameter, public :: PPY_ANTIPROTON = -2212
  !> neutron
  integer(c_int), parameter, public :: PPY_NEUTRON = 2112
  !> antineutron
  integer(c_int), parameter, public :: PPY_ANTINEUTRON = -2112

  public :: ppy_version
  public :: ppy_last_error
  public :: ppy_refuse
  public :: ppy_open
  public :: ppy_open_memory
  public :: ppy_preload
  public :: ppy_close
  public :: ppy_model_name
  public :: ppy_model_citation
  public :: ppy_model_provenance
  public :: ppy_instruction_set
  public :: ppy_particle_count
  public :: ppy_particles
  public :: ppy_energy_range
  public :: ppy_fitted_range
  public :: ppy_interpolation_error
  public :: ppy_nuclei
  public :: ppy_mixture
  public :: ppy_beam_nucleus
  public :: ppy_cross_section
  public :: ppy_cross_section_array
  public :: ppy_multiplicity
  public :: ppy_energy_fraction
  public :: ppy_spectrum
  public :: ppy_distribution
  public :: ppy_spectrum_array
  public :: ppy_distribution_array
  public :: ppy_spectrum_grid
  public :: ppy_decay_spectrum
  public :: ppy_collision_density
  public :: ppy_collision_density_array
  public :: ppy_collision_cross_section
  public :: ppy_collision_spectrum
  public :: ppy_collision_cone_spectrum
  public :: ppy_collision_azimuth_distribution
  public :: ppy_head_on_distribution
  public :: ppy_isotropic_cross_section
  public :: ppy_isotropic_spectrum
  public :: ppy_isotropic_distribution
  public :: ppy_isotropic_cone_spectrum
  public :: ppy_binned_yield
  public :: ppy_emissivity
  public :: ppy_emissivity_cooled
  public :: ppy_jet_emissivity
  public :: ppy_plasma_emissivity
  public :: ppy_emissivity_matrix
  public :: ppy_emissivity_step
  public :: ppy_energy_loss_rate
  public :: ppy_neutron_decay
  public :: ppy_sample
  public :: ppy_sample_array
  public :: ppy_collision_sample
  public :: ppy_photon_cross_section
  public :: ppy_photon_spectrum
  public :: ppy_photon_spectrum_array
  public :: ppy_photon_rates
  public :: ppy_photon_emissivity
  public :: ppy_photon_emissivity_cooled
  public :: ppy_photon_emissivity_matrix
  public :: ppy_total_cross_section
  public :: ppy_multiplicity_fit
  public :: ppy_published_energy_fraction
  public :: ppy_published_nucleon_fractions
  public :: ppy_charged_multiplicity_fit
  public :: ppy_charged_multiplicity_from_pions
  public :: ppy_charged_multiplicity_minimum
  public :: ppy_charged_multiplicity_maximum

  interface
    pure function c_strlen(text) bind(c, name='strlen')
      import
      type(c_ptr), value :: text
      integer(c_size_t) :: c_strlen
    end function
    pure function c_ppy_version() bind(c, name='ppy_version')
      import
      type(c_ptr) :: c_ppy_version
    end function
    pure function c_ppy_last_error() bind(c, name='ppy_last_error')
      import
      type(c_ptr) :: c_ppy_last_error
    end function
    function c_ppy_refuse(message) bind(c, name='ppy_refuse')
      import
      character(kind=c_char), intent(in), dimension(*) :: message
      integer(c_int) :: c_ppy_refuse
    end function
    function c_ppy_open(name_or_path, model) bind(c, name='ppy_open')
      import
      character(kind=c_char), intent(in), dimension(*) :: name_or_path
      type(c_ptr), intent(out) :: model
      integer(c_int) :: c_ppy_open
    end function
    function c_ppy_open_memory(bytes, size, model) bind(c, name='ppy_open_memory')
      import
      integer(c_int8_t), intent(in), dimension(*) :: bytes
      integer(c_int64_t), value :: size
      type(c_ptr), intent(out) :: model
      integer(c_int) :: c_ppy_open_memory
    end function
    function c_ppy_preload(model) bind(c, name='ppy_preload')
      import
      type(c_ptr), value :: model
      integer(c_int) :: c_ppy_preload
    end function
    subroutine c_ppy_close(model) bind(c, name='ppy_close')
      import
      type(c_ptr), value :: model
    end subroutine
    function c_ppy_model_name(model, name) bind(c, name='ppy_model_name')
      import
      type(c_ptr), value :: model
      type(c_ptr), intent(out) :: name
      integer(c_int) :: c_ppy_model_name
    end function
    function c_ppy_model_citation(model, citation) bind(c, name='ppy_model_citation')
      import
      type(c_ptr), value :: model
      type(c_ptr), intent(out) :: citation
      integer(c_int) :: c_ppy_model_citation
    end function
    function c_ppy_model_provenance(model, provenance) bind(c, name='ppy_model_provenance')
      import
      type(c_ptr), value :: model
      type(c_ptr), intent(out) :: provenance
      integer(c_int) :: c_ppy_model_provenance
    end function
    function c_ppy_instruction_set(model, name) bind(c, name='ppy_instruction_set')
      import
      type(c_ptr), value :: model
      type(c_ptr), intent(out) :: name
      integer(c_int) :: c_ppy_instruction_set
    end function
    function c_ppy_particle_count(model, count) bind(c, name='ppy_particle_count')
      import
      type(c_ptr), value :: model
      integer(c_int), intent(out) :: count
      integer(c_int) :: c_ppy_particle_count
    end function
    function c_ppy_particles(model, n, codes) bind(c, name='ppy_particles')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: n
      integer(c_int), intent(out), dimension(*) :: codes
      integer(c_int) :: c_ppy_particles
    end function
    function c_ppy_energy_range(model, Ep_min, Ep_max) bind(c, name='ppy_energy_range')
      import
      type(c_ptr), value :: model
      real(c_double), intent(out) :: Ep_min
      real(c_double), intent(out) :: Ep_max
      integer(c_int) :: c_ppy_energy_range
    end function
    function c_ppy_fitted_range(model, Ep_min, Ep_max) bind(c, name='ppy_fitted_range')
      import
      type(c_ptr), value :: model
      real(c_double), intent(out) :: Ep_min
      real(c_double), intent(out) :: Ep_max
      integer(c_int) :: c_ppy_fitted_range
    end function
    function c_ppy_interpolation_error(model, pdg, of_spectrum, of_distribution) bind(c, &
        name='ppy_interpolation_error')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), intent(out) :: of_spectrum
      real(c_double), intent(out) :: of_distribution
      integer(c_int) :: c_ppy_interpolation_error
    end function
    function c_ppy_nuclei(model, beam_A, beam_Z, target_A, target_Z, pair) bind(c, name='ppy_nuclei')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: beam_A
      integer(c_int), value :: beam_Z
      integer(c_int), value :: target_A
      integer(c_int), value :: target_Z
      type(c_ptr), intent(out) :: pair
      integer(c_int) :: c_ppy_nuclei
    end function
    function c_ppy_mixture(model, beam, target, mixture) bind(c, name='ppy_mixture')
      import
      type(c_ptr), value :: model
      character(kind=c_char), intent(in), dimension(*) :: beam
      character(kind=c_char), intent(in), dimension(*) :: target
      type(c_ptr), intent(out) :: mixture
      integer(c_int) :: c_ppy_mixture
    end function
    function c_ppy_beam_nucleus(model, A, Z) bind(c, name='ppy_beam_nucleus')
      import
      type(c_ptr), value :: model
      integer(c_int), intent(out) :: A
      integer(c_int), intent(out) :: Z
      integer(c_int) :: c_ppy_beam_nucleus
    end function
    function c_ppy_cross_section(model, Ep, sigma) bind(c, name='ppy_cross_section')
      import
      type(c_ptr), value :: model
      real(c_double), value :: Ep
      real(c_double), intent(out) :: sigma
      integer(c_int) :: c_ppy_cross_section
    end function
    function c_ppy_cross_section_array(model, n, Ep, sigma) bind(c, name='ppy_cross_section_array')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: n
      real(c_double), intent(in), dimension(*) :: Ep
      real(c_double), intent(out), dimension(*) :: sigma
      integer(c_int) :: c_ppy_cross_section_array
    end function
    function c_ppy_multiplicity(model, pdg, Ep, n) bind(c, name='ppy_multiplicity')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), value :: Ep
      real(c_double), intent(out) :: n
      integer(c_int) :: c_ppy_multiplicity
    end function
    function c_ppy_energy_fraction(model, pdg, Ep, f) bind(c, name='ppy_energy_fraction')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), value :: Ep
      real(c_double), intent(out) :: f
      integer(c_int) :: c_ppy_energy_fraction
    end function
    function c_ppy_spectrum(model, pdg, Ep, E, dN_dE) bind(c, name='ppy_spectrum')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), value :: Ep
      real(c_double), value :: E
      real(c_double), intent(out) :: dN_dE
      integer(c_int) :: c_ppy_spectrum
    end function
    function c_ppy_distribution(model, pdg, Ep, E, y, d2N_dEdy) bind(c, name='ppy_distribution')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), value :: Ep
      real(c_double), value :: E
      real(c_double), value :: y
      real(c_double), intent(out) :: d2N_dEdy
      integer(c_int) :: c_ppy_distribution
    end function
    function c_ppy_spectrum_array(model, pdg, n, Ep, E, values) bind(c, name='ppy_spectrum_array')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      integer(c_int64_t), value :: n
      real(c_double), intent(in), dimension(*) :: Ep
      real(c_double), intent(in), dimension(*) :: E
      real(c_double), intent(out), dimension(*) :: values
      integer(c_int) :: c_ppy_spectrum_array
    end function
    function c_ppy_distribution_array(model, pdg, n, Ep, E, y, values) bind(c, name='ppy_distribution_array')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      integer(c_int64_t), value :: n
      real(c_double), intent(in), dimension(*) :: Ep
      real(c_double), intent(in), dimension(*) :: E
      real(c_double), intent(in), dimension(*) :: y
      real(c_double), intent(out), dimension(*) :: values
      integer(c_int) :: c_ppy_distribution_array
    end function
    function c_ppy_spectrum_grid(model, pdg, nEp, Ep, nE, E, values) bind(c, name='ppy_spectrum_grid')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      integer(c_int64_t), value :: nEp
      real(c_double), intent(in), dimension(*) :: Ep
      integer(c_int64_t), value :: nE
      real(c_double), intent(in), dimension(*) :: E
      real(c_double), intent(out), dimension(*) :: values
      integer(c_int) :: c_ppy_spectrum_grid
    end function
    function c_ppy_decay_spectrum(model, pdg, parent, Ep, E, dN_dE) bind(c, name='ppy_decay_spectrum')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      integer(c_int), value :: parent
      real(c_double), value :: Ep
      real(c_double), value :: E
      real(c_double), intent(out) :: dN_dE
      integer(c_int) :: c_ppy_decay_spectrum
    end function
    function c_ppy_collision_density(model, pdg, p1, p2, k, d3N_dEdOmega) bind(c, name='ppy_collision_density')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), intent(in), dimension(*) :: p1
      real(c_double), intent(in), dimension(*) :: p2
      real(c_double), intent(in), dimension(*) :: k
      real(c_double), intent(out) :: d3N_dEdOmega
      integer(c_int) :: c_ppy_collision_density
    end function
    function c_ppy_collision_density_array(model, pdg, n, p1, p2, k, values) bind(c, &
        name='ppy_collision_density_array')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      integer(c_int64_t), value :: n
      real(c_double), intent(in), dimension(*) :: p1
      real(c_double), intent(in), dimension(*) :: p2
      real(c_double), intent(in), dimension(*) :: k
      real(c_double), intent(out), dimension(*) :: values
      integer(c_int) :: c_ppy_collision_density_array
    end function
    function c_ppy_collision_cross_section(model, E1, E2, angle, sigma, flux) bind(c, &
        name='ppy_collision_cross_section')
      import
      type(c_ptr), value :: model
      real(c_double), value :: E1
      real(c_double), value :: E2
      real(c_double), value :: angle
      real(c_double), intent(out) :: sigma
      real(c_double), intent(out) :: flux
      integer(c_int) :: c_ppy_collision_cross_section
    end function
    function c_ppy_collision_spectrum(model, pdg, E1, E2, angle, n, E, dN_dE) bind(c, &
        name='ppy_collision_spectrum')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), value :: E1
      real(c_double), value :: E2
      real(c_double), value :: angle
      integer(c_int64_t), value :: n
      real(c_double), intent(in), dimension(*) :: E
      real(c_double), intent(out), dimension(*) :: dN_dE
      integer(c_int) :: c_ppy_collision_spectrum
    end function
    function c_ppy_collision_cone_spectrum(model, pdg, p1, p2, axis, half_angle, n, E, dN_dE) bind(c, &
        name='ppy_collision_cone_spectrum')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), intent(in), dimension(*) :: p1
      real(c_double), intent(in), dimension(*) :: p2
      real(c_double), intent(in), dimension(*) :: axis
      real(c_double), value :: half_angle
      integer(c_int64_t), value :: n
      real(c_double), intent(in), dimension(*) :: E
      real(c_double), intent(out), dimension(*) :: dN_dE
      integer(c_int) :: c_ppy_collision_cone_spectrum
    end function
    function c_ppy_collision_azimuth_distribution(model, pdg, E1, E2, angle, E, n, phi, d2N_dEdphi) bind(c, &
        name='ppy_collision_azimuth_distribution')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), value :: E1
      real(c_double), value :: E2
      real(c_double), value :: angle
      real(c_double), value :: E
      integer(c_int64_t), value :: n
      real(c_double), intent(in), dimension(*) :: phi
      real(c_double), intent(out), dimension(*) :: d2N_dEdphi
      integer(c_int) :: c_ppy_collision_azimuth_distribution
    end function
    function c_ppy_head_on_distribution(model, pdg, E1, E2, E, n, y, d2N_dEdy) bind(c, &
        name='ppy_head_on_distribution')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), value :: E1
      real(c_double), value :: E2
      real(c_double), value :: E
      integer(c_int64_t), value :: n
      real(c_double), intent(in), dimension(*) :: y
      real(c_double), intent(out), dimension(*) :: d2N_dEdy
      integer(c_int) :: c_ppy_head_on_distribution
    end function
    function c_ppy_isotropic_cross_section(model, E1, E2, sigma) bind(c, name='ppy_isotropic_cross_section')
      import
      type(c_ptr), value :: model
      real(c_double), value :: E1
      real(c_double), value :: E2
      real(c_double), intent(out) :: sigma
      integer(c_int) :: c_ppy_isotropic_cross_section
    end function
    function c_ppy_isotropic_spectrum(model, pdg, E1, E2, n, E, dN_dE) bind(c, name='ppy_isotropic_spectrum')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), value :: E1
      real(c_double), value :: E2
      integer(c_int64_t), value :: n
      real(c_double), intent(in), dimension(*) :: E
      real(c_double), intent(out), dimension(*) :: dN_dE
      integer(c_int) :: c_ppy_isotropic_spectrum
    end function
    function c_ppy_isotropic_distribution(model, pdg, E1, E2, E, n, theta, d2N_dEdtheta) bind(c, &
        name='ppy_isotropic_distribution')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), value :: E1
      real(c_double), value :: E2
      real(c_double), value :: E
      integer(c_int64_t), value :: n
      real(c_double), intent(in), dimension(*) :: theta
      real(c_double), intent(out), dimension(*) :: d2N_dEdtheta
      integer(c_int) :: c_ppy_isotropic_distribution
    end function
    function c_ppy_isotropic_cone_spectrum(model, pdg, E1, E2, theta, half_angle, n, E, dN_dE) bind(c, &
        name='ppy_isotropic_cone_spectrum')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), value :: E1
      real(c_double), value :: E2
      real(c_double), value :: theta
      real(c_double), value :: half_angle
      integer(c_int64_t), value :: n
      real(c_double), intent(in), dimension(*) :: E
      real(c_double), intent(out), dimension(*) :: dN_dE
      integer(c_int) :: c_ppy_isotropic_cone_spectrum
    end function
    function c_ppy_binned_yield(model, pdg, nEp, Ep, nBins, edges, counts) bind(c, name='ppy_binned_yield')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      integer(c_int64_t), value :: nEp
      real(c_double), intent(in), dimension(*) :: Ep
      integer(c_int64_t), value :: nBins
      real(c_double), intent(in), dimension(*) :: edges
      real(c_double), intent(out), dimension(*) :: counts
      integer(c_int) :: c_ppy_binned_yield
    end function
    function c_ppy_emissivity(model, pdg, nEp, Ep, density, nE, E, rate) bind(c, name='ppy_emissivity')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      integer(c_int64_t), value :: nEp
      real(c_double), intent(in), dimension(*) :: Ep
      real(c_double), intent(in), dimension(*) :: density
      integer(c_int64_t), value :: nE
      real(c_double), intent(in), dimension(*) :: E
      real(c_double), intent(out), dimension(*) :: rate
      integer(c_int) :: c_ppy_emissivity
    end function
    function c_ppy_emissivity_cooled(model, pdg, B_gauss, t_adiabatic_s, nEp, Ep, density, nE, E, rate) bind(c, &
        name='ppy_emissivity_cooled')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), value :: B_gauss
      real(c_double), value :: t_adiabatic_s
      integer(c_int64_t), value :: nEp
      real(c_double), intent(in), dimension(*) :: Ep
      real(c_double), intent(in), dimension(*) :: density
      integer(c_int64_t), value :: nE
      real(c_double), intent(in), dimension(*) :: E
      real(c_double), intent(out), dimension(*) :: rate
      integer(c_int) :: c_ppy_emissivity_cooled
    end function
    function c_ppy_jet_emissivity(model, pdg, half_angle, theta, nEp, Ep, density, nE, E, rate) bind(c, &
        name='ppy_jet_emissivity')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), value :: half_angle
      real(c_double), value :: theta
      integer(c_int64_t), value :: nEp
      real(c_double), intent(in), dimension(*) :: Ep
      real(c_double), intent(in), dimension(*) :: density
      integer(c_int64_t), value :: nE
      real(c_double), intent(in), dimension(*) :: E
      real(c_double), intent(out), dimension(*) :: rate
      integer(c_int) :: c_ppy_jet_emissivity
    end function
    function c_ppy_plasma_emissivity(model, pdg, nE1, E1, density1, nE2, E2, density2, nE, E, rate) bind(c, &
        name='ppy_plasma_emissivity')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      integer(c_int64_t), value :: nE1
      real(c_double), intent(in), dimension(*) :: E1
      real(c_double), intent(in), dimension(*) :: density1
      integer(c_int64_t), value :: nE2
      real(c_double), intent(in), dimension(*) :: E2
      real(c_double), intent(in), dimension(*) :: density2
      integer(c_int64_t), value :: nE
      real(c_double), intent(in), dimension(*) :: E
      real(c_double), intent(out), dimension(*) :: rate
      integer(c_int) :: c_ppy_plasma_emissivity
    end function
    function c_ppy_emissivity_matrix(model, pdg, spectral_index, nEp, Ep, nE, E, matrix) bind(c, &
        name='ppy_emissivity_matrix')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), value :: spectral_index
      integer(c_int64_t), value :: nEp
      real(c_double), intent(in), dimension(*) :: Ep
      integer(c_int64_t), value :: nE
      real(c_double), intent(in), dimension(*) :: E
      real(c_double), intent(out), dimension(*) :: matrix
      integer(c_int) :: c_ppy_emissivity_matrix
    end function
    function c_ppy_emissivity_step(model, nEp, nE, matrix, density, rate) bind(c, name='ppy_emissivity_step')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: nEp
      integer(c_int64_t), value :: nE
      real(c_double), intent(in), dimension(*) :: matrix
      real(c_double), intent(in), dimension(*) :: density
      real(c_double), intent(out), dimension(*) :: rate
      integer(c_int) :: c_ppy_emissivity_step
    end function
    function c_ppy_energy_loss_rate(model, Ep, loss) bind(c, name='ppy_energy_loss_rate')
      import
      type(c_ptr), value :: model
      real(c_double), value :: Ep
      real(c_double), intent(out) :: loss
      integer(c_int) :: c_ppy_energy_loss_rate
    end function
    function c_ppy_neutron_decay(model, pdg, nEn, En, neutrons, nE, E, products) bind(c, name='ppy_neutron_decay')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      integer(c_int64_t), value :: nEn
      real(c_double), intent(in), dimension(*) :: En
      real(c_double), intent(in), dimension(*) :: neutrons
      integer(c_int64_t), value :: nE
      real(c_double), intent(in), dimension(*) :: E
      real(c_double), intent(out), dimension(*) :: products
      integer(c_int) :: c_ppy_neutron_decay
    end function
    function c_ppy_sample(model, pdg, Ep, n, uniforms, momenta) bind(c, name='ppy_sample')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), value :: Ep
      integer(c_int64_t), value :: n
      real(c_double), intent(in), dimension(*) :: uniforms
      real(c_double), intent(out), dimension(*) :: momenta
      integer(c_int) :: c_ppy_sample
    end function
    function c_ppy_sample_array(model, pdg, n, Ep, uniforms, momenta) bind(c, name='ppy_sample_array')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      integer(c_int64_t), value :: n
      real(c_double), intent(in), dimension(*) :: Ep
      real(c_double), intent(in), dimension(*) :: uniforms
      real(c_double), intent(out), dimension(*) :: momenta
      integer(c_int) :: c_ppy_sample_array
    end function
    function c_ppy_collision_sample(model, pdg, p1, p2, n, uniforms, momenta) bind(c, name='ppy_collision_sample')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), intent(in), dimension(*) :: p1
      real(c_double), intent(in), dimension(*) :: p2
      integer(c_int64_t), value :: n
      real(c_double), intent(in), dimension(*) :: uniforms
      real(c_double), intent(out), dimension(*) :: momenta
      integer(c_int) :: c_ppy_collision_sample
    end function
    function c_ppy_photon_cross_section(model, eps_r, sigma) bind(c, name='ppy_photon_cross_section')
      import
      type(c_ptr), value :: model
      real(c_double), value :: eps_r
      real(c_double), intent(out) :: sigma
      integer(c_int) :: c_ppy_photon_cross_section
    end function
    function c_ppy_photon_spectrum(model, pdg, eps_r, x, dN_dx) bind(c, name='ppy_photon_spectrum')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), value :: eps_r
      real(c_double), value :: x
      real(c_double), intent(out) :: dN_dx
      integer(c_int) :: c_ppy_photon_spectrum
    end function
    function c_ppy_photon_spectrum_array(model, pdg, n, eps_r, x, values) bind(c, &
        name='ppy_photon_spectrum_array')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      integer(c_int64_t), value :: n
      real(c_double), intent(in), dimension(*) :: eps_r
      real(c_double), intent(in), dimension(*) :: x
      real(c_double), intent(out), dimension(*) :: values
      integer(c_int) :: c_ppy_photon_spectrum_array
    end function
    function c_ppy_photon_rates(model, nEps, eps, photons, nEp, Ep, collisions, loss) bind(c, &
        name='ppy_photon_rates')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: nEps
      real(c_double), intent(in), dimension(*) :: eps
      real(c_double), intent(in), dimension(*) :: photons
      integer(c_int64_t), value :: nEp
      real(c_double), intent(in), dimension(*) :: Ep
      real(c_double), intent(out), dimension(*) :: collisions
      real(c_double), intent(out), dimension(*) :: loss
      integer(c_int) :: c_ppy_photon_rates
    end function
    function c_ppy_photon_emissivity(model, pdg, nEps, eps, photons, nEp, Ep, density, nE, E, rate) bind(c, &
        name='ppy_photon_emissivity')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      integer(c_int64_t), value :: nEps
      real(c_double), intent(in), dimension(*) :: eps
      real(c_double), intent(in), dimension(*) :: photons
      integer(c_int64_t), value :: nEp
      real(c_double), intent(in), dimension(*) :: Ep
      real(c_double), intent(in), dimension(*) :: density
      integer(c_int64_t), value :: nE
      real(c_double), intent(in), dimension(*) :: E
      real(c_double), intent(out), dimension(*) :: rate
      integer(c_int) :: c_ppy_photon_emissivity
    end function
    function c_ppy_photon_emissivity_cooled(model, pdg, B_gauss, t_adiabatic_s, nEps, eps, photons, nEp, Ep, &
        density, nE, E, rate) bind(c, name='ppy_photon_emissivity_cooled')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), value :: B_gauss
      real(c_double), value :: t_adiabatic_s
      integer(c_int64_t), value :: nEps
      real(c_double), intent(in), dimension(*) :: eps
      real(c_double), intent(in), dimension(*) :: photons
      integer(c_int64_t), value :: nEp
      real(c_double), intent(in), dimension(*) :: Ep
      real(c_double), intent(in), dimension(*) :: density
      integer(c_int64_t), value :: nE
      real(c_double), intent(in), dimension(*) :: E
      real(c_double), intent(out), dimension(*) :: rate
      integer(c_int) :: c_ppy_photon_emissivity_cooled
    end function
    function c_ppy_photon_emissivity_matrix(model, pdg, spectral_index, nEps, eps, photons, nEp, Ep, nE, E, &
        matrix) bind(c, name='ppy_photon_emissivity_matrix')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), value :: spectral_index
      integer(c_int64_t), value :: nEps
      real(c_double), intent(in), dimension(*) :: eps
      real(c_double), intent(in), dimension(*) :: photons
      integer(c_int64_t), value :: nEp
      real(c_double), intent(in), dimension(*) :: Ep
      integer(c_int64_t), value :: nE
      real(c_double), intent(in), dimension(*) :: E
      real(c_double), intent(out), dimension(*) :: matrix
      integer(c_int) :: c_ppy_photon_emissivity_matrix
    end function
    function c_ppy_total_cross_section(model, Ep, sigma) bind(c, name='ppy_total_cross_section')
      import
      type(c_ptr), value :: model
      real(c_double), value :: Ep
      real(c_double), intent(out) :: sigma
      integer(c_int) :: c_ppy_total_cross_section
    end function
    function c_ppy_multiplicity_fit(model, pdg, Ep, n) bind(c, name='ppy_multiplicity_fit')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), value :: Ep
      real(c_double), intent(out) :: n
      integer(c_int) :: c_ppy_multiplicity_fit
    end function
    function c_ppy_published_energy_fraction(model, pdg, f) bind(c, name='ppy_published_energy_fraction')
      import
      type(c_ptr), value :: model
      integer(c_int), value :: pdg
      real(c_double), intent(out) :: f
      integer(c_int) :: c_ppy_published_energy_fraction
    end function
    function c_ppy_published_nucleon_fractions(model, primary, secondary) bind(c, &
        name='ppy_published_nucleon_fractions')
      import
      type(c_ptr), value :: model
      real(c_double), intent(out) :: primary
      real(c_double), intent(out) :: secondary
      integer(c_int) :: c_ppy_published_nucleon_fractions
    end function
    function c_ppy_charged_multiplicity_fit(model, Ep, n) bind(c, name='ppy_charged_multiplicity_fit')
      import
      type(c_ptr), value :: model
      real(c_double), value :: Ep
      real(c_double), intent(out) :: n
      integer(c_int) :: c_ppy_charged_multiplicity_fit
    end function
    function c_ppy_charged_multiplicity_from_pions(model, Ep, n) bind(c, &
        name='ppy_charged_multiplicity_from_pions')
      import
      type(c_ptr), value :: model
      real(c_double), value :: Ep
      real(c_double), intent(out) :: n
      integer(c_int) :: c_ppy_charged_multiplicity_from_pions
    end function
    function c_ppy_charged_multiplicity_minimum(model, Ep, n) bind(c, name='ppy_charged_multiplicity_minimum')
      import
      type(c_ptr), value :: model
      real(c_double), value :: Ep
      real(c_double), intent(out) :: n
      integer(c_int) :: c_ppy_charged_multiplicity_minimum
    end function
    function c_ppy_charged_multiplicity_maximum(model, Ep, n) bind(c, name='ppy_charged_multiplicity_maximum')
      import
      type(c_ptr), value :: model
      real(c_double), value :: Ep
      real(c_double), intent(out) :: n
      integer(c_int) :: c_ppy_charged_multiplicity_maximum
    end function
  end interface

contains

  subroutine fill_text(address, text)
    type(c_ptr), intent(in) :: address
    character(*), intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: i
    call c_f_pointer(address, letters, [len(text)])
    do i = 1, len(text)
      text(i:i) = letters(i)
    end do
  end subroutine

  subroutine copy_text(address, text)
    type(c_ptr), intent(in) :: address
    character(:), allocatable, intent(out) :: text
    integer(c_size_t) :: length
    length = c_strlen(address)
    allocate(character(length) :: text)
    call fill_text(address, text)
  end subroutine

  !> From its bits: the module ieee_arithmetic would save and restore the floating-point state around each call.
  function not_a_number()
    real(c_double) :: not_a_number
    integer(c_int64_t), volatile :: bits
    bits = 9221120237041090560_c_int64_t
    not_a_number = transfer(bits, not_a_number)
  end function

  subroutine check_extent(array, dimension, actual, expected, ier)
    character(*), intent(in) :: array
    integer, intent(in) :: dimension
    integer(c_int64_t), intent(in) :: actual, expected
    integer(c_int), intent(inout) :: ier
    character(200) :: message
    if (ier /= PPY_OK .or. actual == expected) return
    write(message, '(3a, i0, a, i0, a, i0)') 'the array ', array, ' has ', actual, ' elements along dimension ', dimension, &
        ', but needs ', expected
    call ppy_refuse(message, ier)
  end subroutine

  !> The library's version, as major.minor.patch.
  function ppy_version() result(text)
    character(c_strlen(c_ppy_version())) :: text
    call fill_text(c_ppy_version(), text)
  end function

  !> The message of the calling thread's latest failure, or "" if it had none. Success leaves it unchanged.
  function ppy_last_error() result(text)
    character(c_strlen(c_ppy_last_error())) :: text
    call fill_text(c_ppy_last_error(), text)
  end function

  !> For a wrapper that finds a fault itself: makes this the thread's message, and returns PPY_ERROR_ARGUMENT.
  subroutine ppy_refuse(message, ier)
    character(*), intent(in) :: message
    integer(c_int), intent(out) :: ier
    ier = c_ppy_refuse(trim(message) // c_null_char)
  end subroutine

  !> Opens a model by name, or by the path of its table file. The names are "sibyll" (recommended), "extended"
  !> and "koers2006" for gas, and "sophia" and "bethe-heitler" for photon targets. A name is looked up in the
  !> folders of PPYIELD_DATA_PATH, separated by colons, then relative to the library. A path holds a slash or
  !> ends in ".ppy". On failure the handle is NULL.
  subroutine ppy_open(name_or_path, model, ier)
    character(*), intent(in) :: name_or_path
    type(ppy_model), intent(out) :: model
    integer(c_int), intent(out) :: ier
    ier = c_ppy_open(trim(name_or_path) // c_null_char, model%handle)
  end subroutine

  !> Opens a model from the contents of a table file, which it copies.
  !> bytes(size): The file's contents.
  subroutine ppy_open_memory(bytes, model, ier)
    integer(c_int8_t), intent(in), contiguous :: bytes(:)
    type(ppy_model), intent(out) :: model
    integer(c_int), intent(out) :: ier
    ier = c_ppy_open_memory(bytes, size(bytes, 1, c_int64_t), model%handle)
  end subroutine

  !> Inflates every table of the model now instead of at its first use. Afterwards no valid lookup, integral
  !> or sample allocates memory, but for the emissivities with cooling, of a jet, of a plasma and among
  !> photons.
  subroutine ppy_preload(model, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(out) :: ier
    ier = c_ppy_preload(model%handle)
  end subroutine

  !> Frees a model. NULL is fine.
  subroutine ppy_close(model)
    type(ppy_model), intent(inout) :: model
    call c_ppy_close(model%handle)
    model%handle = c_null_ptr
  end subroutine

  !> The model's name. The text lives as long as the model.
  subroutine ppy_model_name(model, name, ier)
    type(ppy_model), intent(in) :: model
    character(:), allocatable, intent(out) :: name
    type(c_ptr) :: name_pointer
    integer(c_int), intent(out) :: ier
    ier = c_ppy_model_name(model%handle, name_pointer)
    call copy_text(name_pointer, name)
  end subroutine

  !> What to cite for the model. The text lives as long as the model.
  subroutine ppy_model_citation(model, citation, ier)
    type(ppy_model), intent(in) :: model
    character(:), allocatable, intent(out) :: citation
    type(c_ptr) :: citation_pointer
    integer(c_int), intent(out) :: ier
    ier = c_ppy_model_citation(model%handle, citation_pointer)
    call copy_text(citation_pointer, citation)
  end subroutine

  !> How the model's file was made: its format, generator and inputs. The last word is the file's checksum.
  !> The text lives as long as the model.
  subroutine ppy_model_provenance(model, provenance, ier)
    type(ppy_model), intent(in) :: model
    character(:), allocatable, intent(out) :: provenance
    type(c_ptr) :: provenance_pointer
    integer(c_int), intent(out) :: ier
    ier = c_ppy_model_provenance(model%handle, provenance_pointer)
    call copy_text(provenance_pointer, provenance)
  end subroutine

  !> The instruction set that the model's lookups use, such as "AVX2", or "plain".
  subroutine ppy_instruction_set(model, name, ier)
    type(ppy_model), intent(in) :: model
    character(:), allocatable, intent(out) :: name
    type(c_ptr) :: name_pointer
    integer(c_int), intent(out) :: ier
    ier = c_ppy_instruction_set(model%handle, name_pointer)
    call copy_text(name_pointer, name)
  end subroutine

  !> The number of particles that the model has.
  subroutine ppy_particle_count(model, count, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(out) :: count
    integer(c_int), intent(out) :: ier
    ier = c_ppy_particle_count(model%handle, count)
  end subroutine

  !> The codes of the model's particles. With n under their number, but 14 or more, the nucleons are left out.
  !> codes(n): The codes, followed by zeros.
  subroutine ppy_particles(model, codes, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(out), contiguous :: codes(:)
    integer(c_int), intent(out) :: ier
    ier = c_ppy_particles(model%handle, size(codes, 1, c_int64_t), codes)
  end subroutine

  !> The proton energies that the model accepts, both ends included.
  subroutine ppy_energy_range(model, Ep_min, Ep_max, ier)
    type(ppy_model), intent(in) :: model
    real(c_double), intent(out) :: Ep_min
    real(c_double), intent(out) :: Ep_max
    integer(c_int), intent(out) :: ier
    ier = c_ppy_energy_range(model%handle, Ep_min, Ep_max)
  end subroutine

  !> The proton energies at which the model was fitted. Beyond them it is an extrapolation.
  subroutine ppy_fitted_range(model, Ep_min, Ep_max, ier)
    type(ppy_model), intent(in) :: model
    real(c_double), intent(out) :: Ep_min
    real(c_double), intent(out) :: Ep_max
    integer(c_int), intent(out) :: ier
    ier = c_ppy_fitted_range(model%handle, Ep_min, Ep_max)
  end subroutine

  !> The largest relative errors that the generator found between the nodes of a particle's tables. They are
  !> relative to the value plus 0.5 to 2% of the peak at the same proton energy, and say nothing of the
  !> model's physics. That of the spectrum leaves out the protons within 10% of the particle's threshold.
  subroutine ppy_interpolation_error(model, pdg, of_spectrum, of_distribution, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(out) :: of_spectrum
    real(c_double), intent(out) :: of_distribution
    integer(c_int), intent(out) :: ier
    ier = c_ppy_interpolation_error(model%handle, pdg, of_spectrum, of_distribution)
  end subroutine

  !> A model for a beam nucleus on a target nucleus, each with A nucleons, up to 64, of which Z are protons.
  !> (1, 1) is a proton, (1, 0) a neutron, and the target (0, 0) a photon.
  subroutine ppy_nuclei(model, beam_A, beam_Z, target_A, target_Z, pair, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: beam_A
    integer(c_int), intent(in) :: beam_Z
    integer(c_int), intent(in) :: target_A
    integer(c_int), intent(in) :: target_Z
    type(ppy_model), intent(out) :: pair
    integer(c_int), intent(out) :: ier
    ier = c_ppy_nuclei(model%handle, beam_A, beam_Z, target_A, target_Z, pair%handle)
  end subroutine

  !> A model for a beam on a target, each a nucleus such as "p", "n", "He4" or "Fe", or a mixture. A mixture
  !> is a list of abundances by number, such as "p=1, He4=0.1", or "ism" for the local interstellar gas, or
  !> "cr" for the local cosmic rays. Cross sections and rates are sums over the nuclei, times their
  !> abundances. So for the presets, densities are those of the protons and of the hydrogen. The target of
  !> "sophia" and "bethe-heitler" is "photon".
  subroutine ppy_mixture(model, beam, target, mixture, ier)
    type(ppy_model), intent(in) :: model
    character(*), intent(in) :: beam
    character(*), intent(in) :: target
    type(ppy_model), intent(out) :: mixture
    integer(c_int), intent(out) :: ier
    ier = c_ppy_mixture(model%handle, trim(beam) // c_null_char, trim(target) // c_null_char, mixture%handle)
  end subroutine

  !> The numbers of nucleons and of protons in the model's beam, or in the first nucleus of its mixture.
  subroutine ppy_beam_nucleus(model, A, Z, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(out) :: A
    integer(c_int), intent(out) :: Z
    integer(c_int), intent(out) :: ier
    ier = c_ppy_beam_nucleus(model%handle, A, Z)
  end subroutine

  !> The inelastic cross section in mb, from the proton's mass to the top of the model's range. It is 0 below
  !> the pion threshold.
  subroutine ppy_cross_section(model, Ep, sigma, ier)
    type(ppy_model), intent(in) :: model
    real(c_double), intent(in) :: Ep
    real(c_double), intent(out) :: sigma
    integer(c_int), intent(out) :: ier
    ier = c_ppy_cross_section(model%handle, Ep, sigma)
  end subroutine

  !> The cross section at many energies, in any order, on the vector path.
  !> Ep(n): The protons' energies.
  !> sigma(n): In mb.
  subroutine ppy_cross_section_array(model, Ep, sigma, ier)
    type(ppy_model), intent(in) :: model
    real(c_double), intent(in), contiguous :: Ep(:)
    real(c_double), intent(out), contiguous :: sigma(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('sigma', 1, size(sigma, 1, c_int64_t), size(Ep, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      sigma = not_a_number()
      return
    end if
    ier = c_ppy_cross_section_array(model%handle, size(Ep, 1, c_int64_t), Ep, sigma)
  end subroutine

  !> The mean number of a particle per collision: the integral of its spectrum.
  subroutine ppy_multiplicity(model, pdg, Ep, n, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in) :: Ep
    real(c_double), intent(out) :: n
    integer(c_int), intent(out) :: ier
    ier = c_ppy_multiplicity(model%handle, pdg, Ep, n)
  end subroutine

  !> The share of Ep that a particle carries away: the first moment of its spectrum over Ep.
  subroutine ppy_energy_fraction(model, pdg, Ep, f, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in) :: Ep
    real(c_double), intent(out) :: f
    integer(c_int), intent(out) :: ier
    ier = c_ppy_energy_fraction(model%handle, pdg, Ep, f)
  end subroutine

  !> The spectrum dN/dE in 1/GeV at the secondary's energy E.
  subroutine ppy_spectrum(model, pdg, Ep, E, dN_dE, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in) :: Ep
    real(c_double), intent(in) :: E
    real(c_double), intent(out) :: dN_dE
    integer(c_int), intent(out) :: ier
    ier = c_ppy_spectrum(model%handle, pdg, Ep, E, dN_dE)
  end subroutine

  !> The distribution d2N/dEdy in 1/GeV at the secondary's energy E and rapidity y = artanh(pz/E).
  subroutine ppy_distribution(model, pdg, Ep, E, y, d2N_dEdy, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in) :: Ep
    real(c_double), intent(in) :: E
    real(c_double), intent(in) :: y
    real(c_double), intent(out) :: d2N_dEdy
    integer(c_int), intent(out) :: ier
    ier = c_ppy_distribution(model%handle, pdg, Ep, E, y, d2N_dEdy)
  end subroutine

  !> The spectrum at many points, in any order, on the vector path.
  !> Ep(n): The protons' energies.
  !> E(n): The secondaries' energies.
  !> values(n): dN/dE in 1/GeV.
  subroutine ppy_spectrum_array(model, pdg, Ep, E, values, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in), contiguous :: Ep(:)
    real(c_double), intent(in), contiguous :: E(:)
    real(c_double), intent(out), contiguous :: values(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('E', 1, size(E, 1, c_int64_t), size(Ep, 1, c_int64_t), ier)
    call check_extent('values', 1, size(values, 1, c_int64_t), size(Ep, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      values = not_a_number()
      return
    end if
    ier = c_ppy_spectrum_array(model%handle, pdg, size(Ep, 1, c_int64_t), Ep, E, values)
  end subroutine

  !> The distribution at many points, in any order, on the vector path.
  !> Ep(n): The protons' energies.
  !> E(n): The secondaries' energies.
  !> y(n): The secondaries' rapidities.
  !> values(n): d2N/dEdy in 1/GeV.
  subroutine ppy_distribution_array(model, pdg, Ep, E, y, values, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in), contiguous :: Ep(:)
    real(c_double), intent(in), contiguous :: E(:)
    real(c_double), intent(in), contiguous :: y(:)
    real(c_double), intent(out), contiguous :: values(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('E', 1, size(E, 1, c_int64_t), size(Ep, 1, c_int64_t), ier)
    call check_extent('y', 1, size(y, 1, c_int64_t), size(Ep, 1, c_int64_t), ier)
    call check_extent('values', 1, size(values, 1, c_int64_t), size(Ep, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      values = not_a_number()
      return
    end if
    ier = c_ppy_distribution_array(model%handle, pdg, size(Ep, 1, c_int64_t), Ep, E, y, values)
  end subroutine

  !> The spectrum for every pair of a proton's and a secondary's energy: the fastest call per point.
  !> Ep(nEp): The protons' energies.
  !> E(nE): The secondaries' energies.
  !> values(nE, nEp): dN/dE in 1/GeV.
  subroutine ppy_spectrum_grid(model, pdg, Ep, E, values, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in), contiguous :: Ep(:)
    real(c_double), intent(in), contiguous :: E(:)
    real(c_double), intent(out), contiguous :: values(:, :)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('values', 1, size(values, 1, c_int64_t), size(E, 1, c_int64_t), ier)
    call check_extent('values', 2, size(values, 2, c_int64_t), size(Ep, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      values = not_a_number()
      return
    end if
    ier = c_ppy_spectrum_grid(model%handle, pdg, size(Ep, 1, c_int64_t), Ep, size(E, 1, c_int64_t), E, values)
  end subroutine

  !> One parent's share of the spectrum of a photon, electron or neutrino, in 1/GeV, through its whole chain.
  !> The parent is a meson's code, or 22 for prompt photons. The result is 0 if it makes no such product.
  subroutine ppy_decay_spectrum(model, pdg, parent, Ep, E, dN_dE, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    integer(c_int), intent(in) :: parent
    real(c_double), intent(in) :: Ep
    real(c_double), intent(in) :: E
    real(c_double), intent(out) :: dN_dE
    integer(c_int), intent(out) :: ier
    ier = c_ppy_decay_spectrum(model%handle, pdg, parent, Ep, E, dN_dE)
  end subroutine

  !> The yield d3N/dEdOmega in 1/(GeV sr) of a secondary with the momentum k.
  !> p1(3): The first proton's momentum.
  !> p2(3): The second proton's momentum.
  !> k(3): The secondary's momentum.
  subroutine ppy_collision_density(model, pdg, p1, p2, k, d3N_dEdOmega, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in), contiguous :: p1(:)
    real(c_double), intent(in), contiguous :: p2(:)
    real(c_double), intent(in), contiguous :: k(:)
    real(c_double), intent(out) :: d3N_dEdOmega
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('p1', 1, size(p1, 1, c_int64_t), 3_c_int64_t, ier)
    call check_extent('p2', 1, size(p2, 1, c_int64_t), 3_c_int64_t, ier)
    call check_extent('k', 1, size(k, 1, c_int64_t), 3_c_int64_t, ier)
    if (ier /= PPY_OK) then
      d3N_dEdOmega = not_a_number()
      return
    end if
    ier = c_ppy_collision_density(model%handle, pdg, p1, p2, k, d3N_dEdOmega)
  end subroutine

  !> The yield per energy and solid angle for many collisions and secondaries, on the vector path.
  !> p1(3, n): The first protons' momenta.
  !> p2(3, n): The second protons' momenta.
  !> k(3, n): The secondaries' momenta.
  !> values(n): d3N/dEdOmega in 1/(GeV sr).
  subroutine ppy_collision_density_array(model, pdg, p1, p2, k, values, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in), contiguous :: p1(:, :)
    real(c_double), intent(in), contiguous :: p2(:, :)
    real(c_double), intent(in), contiguous :: k(:, :)
    real(c_double), intent(out), contiguous :: values(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('p1', 1, size(p1, 1, c_int64_t), 3_c_int64_t, ier)
    call check_extent('p2', 1, size(p2, 1, c_int64_t), 3_c_int64_t, ier)
    call check_extent('p2', 2, size(p2, 2, c_int64_t), size(p1, 2, c_int64_t), ier)
    call check_extent('k', 1, size(k, 1, c_int64_t), 3_c_int64_t, ier)
    call check_extent('k', 2, size(k, 2, c_int64_t), size(p1, 2, c_int64_t), ier)
    call check_extent('values', 1, size(values, 1, c_int64_t), size(p1, 2, c_int64_t), ier)
    if (ier /= PPY_OK) then
      values = not_a_number()
      return
    end if
    ier = c_ppy_collision_density_array(model%handle, pdg, size(p1, 2, c_int64_t), p1, p2, k, values)
  end subroutine

  !> A pair's inelastic cross section in mb, and its flux factor sqrt((p1.p2)^2 - m^4)/(E1 E2). Among n such
  !> targets per volume, the first proton collides at the rate c n sigma flux. Below the model's range this
  !> still succeeds.
  subroutine ppy_collision_cross_section(model, E1, E2, angle, sigma, flux, ier)
    type(ppy_model), intent(in) :: model
    real(c_double), intent(in) :: E1
    real(c_double), intent(in) :: E2
    real(c_double), intent(in) :: angle
    real(c_double), intent(out) :: sigma
    real(c_double), intent(out) :: flux
    integer(c_int), intent(out) :: ier
    ier = c_ppy_collision_cross_section(model%handle, E1, E2, angle, sigma, flux)
  end subroutine

  !> A pair's spectrum, over all directions.
  !> E(n): The secondaries' energies.
  !> dN_dE(n): The spectrum in 1/GeV.
  subroutine ppy_collision_spectrum(model, pdg, E1, E2, angle, E, dN_dE, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in) :: E1
    real(c_double), intent(in) :: E2
    real(c_double), intent(in) :: angle
    real(c_double), intent(in), contiguous :: E(:)
    real(c_double), intent(out), contiguous :: dN_dE(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('dN_dE', 1, size(dN_dE, 1, c_int64_t), size(E, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      dN_dE = not_a_number()
      return
    end if
    ier = c_ppy_collision_spectrum(model%handle, pdg, E1, E2, angle, size(E, 1, c_int64_t), E, dN_dE)
  end subroutine

  !> The part of a pair's spectrum whose directions are within half_angle, 0 to pi, of an axis.
  !> p1(3): The first proton's momentum.
  !> p2(3): The second proton's momentum.
  !> axis(3): The cone's axis, of any length but 0.
  !> E(n): The secondaries' energies.
  !> dN_dE(n): The spectrum in 1/GeV.
  subroutine ppy_collision_cone_spectrum(model, pdg, p1, p2, axis, half_angle, E, dN_dE, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in), contiguous :: p1(:)
    real(c_double), intent(in), contiguous :: p2(:)
    real(c_double), intent(in), contiguous :: axis(:)
    real(c_double), intent(in) :: half_angle
    real(c_double), intent(in), contiguous :: E(:)
    real(c_double), intent(out), contiguous :: dN_dE(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('p1', 1, size(p1, 1, c_int64_t), 3_c_int64_t, ier)
    call check_extent('p2', 1, size(p2, 1, c_int64_t), 3_c_int64_t, ier)
    call check_extent('axis', 1, size(axis, 1, c_int64_t), 3_c_int64_t, ier)
    call check_extent('dN_dE', 1, size(dN_dE, 1, c_int64_t), size(E, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      dN_dE = not_a_number()
      return
    end if
    ier = c_ppy_collision_cone_spectrum(model%handle, pdg, p1, p2, axis, half_angle, size(E, 1, c_int64_t), E, &
      dN_dE)
  end subroutine

  !> The distribution at one energy E in azimuth around the normal of the protons' plane. The first proton
  !> moves towards the azimuth 0, and the second towards the azimuth `angle`.
  !> phi(n): The azimuths, from -2 pi to 2 pi.
  !> d2N_dEdphi(n): The distribution in 1/(GeV rad).
  subroutine ppy_collision_azimuth_distribution(model, pdg, E1, E2, angle, E, phi, d2N_dEdphi, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in) :: E1
    real(c_double), intent(in) :: E2
    real(c_double), intent(in) :: angle
    real(c_double), intent(in) :: E
    real(c_double), intent(in), contiguous :: phi(:)
    real(c_double), intent(out), contiguous :: d2N_dEdphi(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('d2N_dEdphi', 1, size(d2N_dEdphi, 1, c_int64_t), size(phi, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      d2N_dEdphi = not_a_number()
      return
    end if
    ier = c_ppy_collision_azimuth_distribution(model%handle, pdg, E1, E2, angle, E, size(phi, 1, c_int64_t), &
      phi, d2N_dEdphi)
  end subroutine

  !> The distribution at one energy E in rapidity, with the first proton along +z and the second along -z.
  !> y(n): The rapidities.
  !> d2N_dEdy(n): The distribution in 1/GeV.
  subroutine ppy_head_on_distribution(model, pdg, E1, E2, E, y, d2N_dEdy, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in) :: E1
    real(c_double), intent(in) :: E2
    real(c_double), intent(in) :: E
    real(c_double), intent(in), contiguous :: y(:)
    real(c_double), intent(out), contiguous :: d2N_dEdy(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('d2N_dEdy', 1, size(d2N_dEdy, 1, c_int64_t), size(y, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      d2N_dEdy = not_a_number()
      return
    end if
    ier = c_ppy_head_on_distribution(model%handle, pdg, E1, E2, E, size(y, 1, c_int64_t), y, d2N_dEdy)
  end subroutine

  !> The mean of the flux factor times the cross section, in mb: the collision rate is c n sigma. Collisions
  !> below the model's range count in full.
  subroutine ppy_isotropic_cross_section(model, E1, E2, sigma, ier)
    type(ppy_model), intent(in) :: model
    real(c_double), intent(in) :: E1
    real(c_double), intent(in) :: E2
    real(c_double), intent(out) :: sigma
    integer(c_int), intent(out) :: ier
    ier = c_ppy_isotropic_cross_section(model%handle, E1, E2, sigma)
  end subroutine

  !> The spectrum in an isotropic gas, over all directions.
  !> E(n): The secondaries' energies.
  !> dN_dE(n): The spectrum in 1/GeV.
  subroutine ppy_isotropic_spectrum(model, pdg, E1, E2, E, dN_dE, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in) :: E1
    real(c_double), intent(in) :: E2
    real(c_double), intent(in), contiguous :: E(:)
    real(c_double), intent(out), contiguous :: dN_dE(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('dN_dE', 1, size(dN_dE, 1, c_int64_t), size(E, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      dN_dE = not_a_number()
      return
    end if
    ier = c_ppy_isotropic_spectrum(model%handle, pdg, E1, E2, size(E, 1, c_int64_t), E, dN_dE)
  end subroutine

  !> The distribution at one energy E in the angle to the first proton. It includes the factor 2 pi
  !> sin(theta).
  !> theta(n): The angles, from 0 to pi.
  !> d2N_dEdtheta(n): The distribution in 1/(GeV rad).
  subroutine ppy_isotropic_distribution(model, pdg, E1, E2, E, theta, d2N_dEdtheta, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in) :: E1
    real(c_double), intent(in) :: E2
    real(c_double), intent(in) :: E
    real(c_double), intent(in), contiguous :: theta(:)
    real(c_double), intent(out), contiguous :: d2N_dEdtheta(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('d2N_dEdtheta', 1, size(d2N_dEdtheta, 1, c_int64_t), size(theta, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      d2N_dEdtheta = not_a_number()
      return
    end if
    ier = c_ppy_isotropic_distribution(model%handle, pdg, E1, E2, E, size(theta, 1, c_int64_t), theta, &
      d2N_dEdtheta)
  end subroutine

  !> The part of the spectrum within half_angle of an axis at the angle theta to the first proton.
  !> E(n): The secondaries' energies.
  !> dN_dE(n): The spectrum in 1/GeV.
  subroutine ppy_isotropic_cone_spectrum(model, pdg, E1, E2, theta, half_angle, E, dN_dE, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in) :: E1
    real(c_double), intent(in) :: E2
    real(c_double), intent(in) :: theta
    real(c_double), intent(in) :: half_angle
    real(c_double), intent(in), contiguous :: E(:)
    real(c_double), intent(out), contiguous :: dN_dE(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('dN_dE', 1, size(dN_dE, 1, c_int64_t), size(E, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      dN_dE = not_a_number()
      return
    end if
    ier = c_ppy_isotropic_cone_spectrum(model%handle, pdg, E1, E2, theta, half_angle, size(E, 1, c_int64_t), E, &
      dN_dE)
  end subroutine

  !> The number of particles per collision in each bin of energy.
  !> Ep(nEp): The protons' energies.
  !> edges(nBins+1): The bins' edges, strictly ascending.
  !> counts(nBins, nEp): The integrals of the spectrum.
  subroutine ppy_binned_yield(model, pdg, Ep, edges, counts, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in), contiguous :: Ep(:)
    real(c_double), intent(in), contiguous :: edges(:)
    real(c_double), intent(out), contiguous :: counts(:, :)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('counts', 1, size(counts, 1, c_int64_t), size(edges, 1, c_int64_t) - 1, ier)
    call check_extent('counts', 2, size(counts, 2, c_int64_t), size(Ep, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      counts = not_a_number()
      return
    end if
    ier = c_ppy_binned_yield(model%handle, pdg, size(Ep, 1, c_int64_t), Ep, size(edges, 1, c_int64_t) - 1, &
      edges, counts)
  end subroutine

  !> What a population of protons makes: the integral over Ep of beta c sigma dN/dE dn/dEp.
  !> Ep(nEp): The protons' energies, strictly ascending.
  !> density(nEp): dn/dEp in 1/(cm^3 GeV).
  !> E(nE): The secondaries' energies, in any order.
  !> rate(nE): The emissivity in 1/(cm^3 s GeV), for one target per cm^3.
  subroutine ppy_emissivity(model, pdg, Ep, density, E, rate, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in), contiguous :: Ep(:)
    real(c_double), intent(in), contiguous :: density(:)
    real(c_double), intent(in), contiguous :: E(:)
    real(c_double), intent(out), contiguous :: rate(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('density', 1, size(density, 1, c_int64_t), size(Ep, 1, c_int64_t), ier)
    call check_extent('rate', 1, size(rate, 1, c_int64_t), size(E, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      rate = not_a_number()
      return
    end if
    ier = c_ppy_emissivity(model%handle, pdg, size(Ep, 1, c_int64_t), Ep, density, size(E, 1, c_int64_t), E, &
      rate)
  end subroutine

  !> The emissivity where pions, kaons and muons suffer synchrotron and adiabatic losses before they decay.
  !> B_gauss = 0 and an infinite t_adiabatic_s mean no loss. Electrons and nucleons are given as they are
  !> made. For a meson the result is the spectrum with which those from the collisions decay. This function
  !> allocates memory.
  !> Ep(nEp): The protons' energies, strictly ascending.
  !> density(nEp): dn/dEp in 1/(cm^3 GeV).
  !> E(nE): The secondaries' energies, in any order.
  !> rate(nE): The emissivity in 1/(cm^3 s GeV), for one target per cm^3.
  subroutine ppy_emissivity_cooled(model, pdg, B_gauss, t_adiabatic_s, Ep, density, E, rate, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in) :: B_gauss
    real(c_double), intent(in) :: t_adiabatic_s
    real(c_double), intent(in), contiguous :: Ep(:)
    real(c_double), intent(in), contiguous :: density(:)
    real(c_double), intent(in), contiguous :: E(:)
    real(c_double), intent(out), contiguous :: rate(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('density', 1, size(density, 1, c_int64_t), size(Ep, 1, c_int64_t), ier)
    call check_extent('rate', 1, size(rate, 1, c_int64_t), size(E, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      rate = not_a_number()
      return
    end if
    ier = c_ppy_emissivity_cooled(model%handle, pdg, B_gauss, t_adiabatic_s, size(Ep, 1, c_int64_t), Ep, &
      density, size(E, 1, c_int64_t), E, rate)
  end subroutine

  !> What an observer at the angle theta to a jet's axis sees, per steradian. Over the sky it adds up to the
  !> emissivity. The protons' directions fill a cone evenly: a half_angle of 0 is a pencil, and pi is
  !> isotropic. The density counts all directions together. This function allocates memory.
  !> Ep(nEp): The protons' energies, strictly ascending.
  !> density(nEp): dn/dEp in 1/(cm^3 GeV).
  !> E(nE): The secondaries' energies, in any order.
  !> rate(nE): The emissivity in 1/(cm^3 s GeV sr), for one target per cm^3.
  subroutine ppy_jet_emissivity(model, pdg, half_angle, theta, Ep, density, E, rate, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in) :: half_angle
    real(c_double), intent(in) :: theta
    real(c_double), intent(in), contiguous :: Ep(:)
    real(c_double), intent(in), contiguous :: density(:)
    real(c_double), intent(in), contiguous :: E(:)
    real(c_double), intent(out), contiguous :: rate(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('density', 1, size(density, 1, c_int64_t), size(Ep, 1, c_int64_t), ier)
    call check_extent('rate', 1, size(rate, 1, c_int64_t), size(E, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      rate = not_a_number()
      return
    end if
    ier = c_ppy_jet_emissivity(model%handle, pdg, half_angle, theta, size(Ep, 1, c_int64_t), Ep, density, &
      size(E, 1, c_int64_t), E, rate)
  end subroutine

  !> What two isotropic populations make between them. One that collides with itself makes half of this. The
  !> first is the model's beam and the second its target. Their energies may start at the proton's mass. As in
  !> an isotropic gas, head-on collisions must be in the model's range. This function allocates memory.
  !> E1(nE1): The first protons' energies, strictly ascending.
  !> density1(nE1): dn/dE1 in 1/(cm^3 GeV).
  !> E2(nE2): The second protons' energies, strictly ascending.
  !> density2(nE2): dn/dE2 in 1/(cm^3 GeV).
  !> E(nE): The secondaries' energies, in any order.
  !> rate(nE): The emissivity in 1/(cm^3 s GeV).
  subroutine ppy_plasma_emissivity(model, pdg, E1, density1, E2, density2, E, rate, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in), contiguous :: E1(:)
    real(c_double), intent(in), contiguous :: density1(:)
    real(c_double), intent(in), contiguous :: E2(:)
    real(c_double), intent(in), contiguous :: density2(:)
    real(c_double), intent(in), contiguous :: E(:)
    real(c_double), intent(out), contiguous :: rate(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('density1', 1, size(density1, 1, c_int64_t), size(E1, 1, c_int64_t), ier)
    call check_extent('density2', 1, size(density2, 1, c_int64_t), size(E2, 1, c_int64_t), ier)
    call check_extent('rate', 1, size(rate, 1, c_int64_t), size(E, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      rate = not_a_number()
      return
    end if
    ier = c_ppy_plasma_emissivity(model%handle, pdg, size(E1, 1, c_int64_t), E1, density1, size(E2, 1, &
      c_int64_t), E2, density2, size(E, 1, c_int64_t), E, rate)
  end subroutine

  !> Prepares the emissivity on two fixed grids, for time stepping. Every node must be in the model's range.
  !> Between the nodes, the density times Ep^spectral_index is taken as linear in ln Ep. That is exact for a
  !> power law of this index, from -10 to 10; 2 suits most sources.
  !> Ep(nEp): The protons' energies, strictly ascending.
  !> E(nE): The secondaries' energies, in any order.
  !> matrix(nE, nEp): The emissivity at each E per density at each Ep.
  subroutine ppy_emissivity_matrix(model, pdg, spectral_index, Ep, E, matrix, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in) :: spectral_index
    real(c_double), intent(in), contiguous :: Ep(:)
    real(c_double), intent(in), contiguous :: E(:)
    real(c_double), intent(out), contiguous :: matrix(:, :)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('matrix', 1, size(matrix, 1, c_int64_t), size(E, 1, c_int64_t), ier)
    call check_extent('matrix', 2, size(matrix, 2, c_int64_t), size(Ep, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      matrix = not_a_number()
      return
    end if
    ier = c_ppy_emissivity_matrix(model%handle, pdg, spectral_index, size(Ep, 1, c_int64_t), Ep, size(E, 1, &
      c_int64_t), E, matrix)
  end subroutine

  !> The emissivity from a prepared matrix: one matrix-vector product, without allocation.
  !> matrix(nE, nEp): The prepared matrix.
  !> density(nEp): dn/dEp in 1/(cm^3 GeV).
  !> rate(nE): The emissivity in 1/(cm^3 s GeV), for one target per cm^3.
  subroutine ppy_emissivity_step(model, matrix, density, rate, ier)
    type(ppy_model), intent(in) :: model
    real(c_double), intent(in), contiguous :: matrix(:, :)
    real(c_double), intent(in), contiguous :: density(:)
    real(c_double), intent(out), contiguous :: rate(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('density', 1, size(density, 1, c_int64_t), size(matrix, 2, c_int64_t), ier)
    call check_extent('rate', 1, size(rate, 1, c_int64_t), size(matrix, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      rate = not_a_number()
      return
    end if
    ier = c_ppy_emissivity_step(model%handle, size(matrix, 2, c_int64_t), size(matrix, 1, c_int64_t), matrix, &
      density, rate)
  end subroutine

  !> The energy in GeV/s that a proton gives to photons, electrons and neutrinos, among one target per cm^3.
  !> It balances their emissivities. What goes into other nucleons is not counted.
  subroutine ppy_energy_loss_rate(model, Ep, loss, ier)
    type(ppy_model), intent(in) :: model
    real(c_double), intent(in) :: Ep
    real(c_double), intent(out) :: loss
    integer(c_int), intent(out) :: ier
    ier = c_ppy_energy_loss_rate(model%handle, Ep, loss)
  end subroutine

  !> What neutrons leave when all have decayed: 2212, 11 or -12. The codes -2212, -11 and 12 mean that they
  !> are antineutrons. Their spectrum is given like a population, from the neutron's mass to 1e15 GeV. Here an
  !> electron has its mass. Every model gives the same result.
  !> En(nEn): The neutrons' energies, strictly ascending.
  !> neutrons(nEn): Their number, density or rate per GeV.
  !> E(nE): The products' energies, in any order.
  !> products(nE): Their spectrum, in the unit of the neutrons'.
  subroutine ppy_neutron_decay(model, pdg, En, neutrons, E, products, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in), contiguous :: En(:)
    real(c_double), intent(in), contiguous :: neutrons(:)
    real(c_double), intent(in), contiguous :: E(:)
    real(c_double), intent(out), contiguous :: products(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('neutrons', 1, size(neutrons, 1, c_int64_t), size(En, 1, c_int64_t), ier)
    call check_extent('products', 1, size(products, 1, c_int64_t), size(E, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      products = not_a_number()
      return
    end if
    ier = c_ppy_neutron_decay(model%handle, pdg, size(En, 1, c_int64_t), En, neutrons, size(E, 1, c_int64_t), E, &
      products)
  end subroutine

  !> Draws momenta from the distribution, for a proton along +z on a proton at rest. Each momentum depends on
  !> its own three uniforms alone. Below the particle's threshold there is nothing to draw, which is a range
  !> error.
  !> uniforms(3, n): Numbers from 0 to 1, which choose the energy, the angle to the beam and the azimuth.
  !> momenta(3, n): The momenta.
  subroutine ppy_sample(model, pdg, Ep, uniforms, momenta, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in) :: Ep
    real(c_double), intent(in), contiguous :: uniforms(:, :)
    real(c_double), intent(out), contiguous :: momenta(:, :)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('uniforms', 1, size(uniforms, 1, c_int64_t), 3_c_int64_t, ier)
    call check_extent('momenta', 1, size(momenta, 1, c_int64_t), 3_c_int64_t, ier)
    call check_extent('momenta', 2, size(momenta, 2, c_int64_t), size(uniforms, 2, c_int64_t), ier)
    if (ier /= PPY_OK) then
      momenta = not_a_number()
      return
    end if
    ier = c_ppy_sample(model%handle, pdg, Ep, size(uniforms, 2, c_int64_t), uniforms, momenta)
  end subroutine

  !> Draws one momentum likewise for each of many collisions, on the vector path.
  !> Ep(n): The protons' energies.
  !> uniforms(3, n): Numbers from 0 to 1.
  !> momenta(3, n): The momenta.
  subroutine ppy_sample_array(model, pdg, Ep, uniforms, momenta, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in), contiguous :: Ep(:)
    real(c_double), intent(in), contiguous :: uniforms(:, :)
    real(c_double), intent(out), contiguous :: momenta(:, :)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('uniforms', 1, size(uniforms, 1, c_int64_t), 3_c_int64_t, ier)
    call check_extent('uniforms', 2, size(uniforms, 2, c_int64_t), size(Ep, 1, c_int64_t), ier)
    call check_extent('momenta', 1, size(momenta, 1, c_int64_t), 3_c_int64_t, ier)
    call check_extent('momenta', 2, size(momenta, 2, c_int64_t), size(Ep, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      momenta = not_a_number()
      return
    end if
    ier = c_ppy_sample_array(model%handle, pdg, size(Ep, 1, c_int64_t), Ep, uniforms, momenta)
  end subroutine

  !> Draws momenta likewise for two moving protons.
  !> p1(3): The first proton's momentum.
  !> p2(3): The second proton's momentum.
  !> uniforms(3, n): Numbers from 0 to 1.
  !> momenta(3, n): The momenta, in the frame of p1 and p2.
  subroutine ppy_collision_sample(model, pdg, p1, p2, uniforms, momenta, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in), contiguous :: p1(:)
    real(c_double), intent(in), contiguous :: p2(:)
    real(c_double), intent(in), contiguous :: uniforms(:, :)
    real(c_double), intent(out), contiguous :: momenta(:, :)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('p1', 1, size(p1, 1, c_int64_t), 3_c_int64_t, ier)
    call check_extent('p2', 1, size(p2, 1, c_int64_t), 3_c_int64_t, ier)
    call check_extent('uniforms', 1, size(uniforms, 1, c_int64_t), 3_c_int64_t, ier)
    call check_extent('momenta', 1, size(momenta, 1, c_int64_t), 3_c_int64_t, ier)
    call check_extent('momenta', 2, size(momenta, 2, c_int64_t), size(uniforms, 2, c_int64_t), ier)
    if (ier /= PPY_OK) then
      momenta = not_a_number()
      return
    end if
    ier = c_ppy_collision_sample(model%handle, pdg, p1, p2, size(uniforms, 2, c_int64_t), uniforms, momenta)
  end subroutine

  !> The cross section in mb, for a photon of the energy eps_r in the nucleon's frame. It is 0 below the
  !> threshold.
  subroutine ppy_photon_cross_section(model, eps_r, sigma, ier)
    type(ppy_model), intent(in) :: model
    real(c_double), intent(in) :: eps_r
    real(c_double), intent(out) :: sigma
    integer(c_int), intent(out) :: ier
    ier = c_ppy_photon_cross_section(model%handle, eps_r, sigma)
  end subroutine

  !> The spectrum dN/dx of a collision with such a photon, at the share x of the nucleon's energy.
  subroutine ppy_photon_spectrum(model, pdg, eps_r, x, dN_dx, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in) :: eps_r
    real(c_double), intent(in) :: x
    real(c_double), intent(out) :: dN_dx
    integer(c_int), intent(out) :: ier
    ier = c_ppy_photon_spectrum(model%handle, pdg, eps_r, x, dN_dx)
  end subroutine

  !> The spectrum of collisions with photons at many points, in any order, on the vector path.
  !> eps_r(n): The photons' energies in the nucleons' frames.
  !> x(n): The secondaries' shares of the nucleons' energies.
  !> values(n): dN/dx.
  subroutine ppy_photon_spectrum_array(model, pdg, eps_r, x, values, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in), contiguous :: eps_r(:)
    real(c_double), intent(in), contiguous :: x(:)
    real(c_double), intent(out), contiguous :: values(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('x', 1, size(x, 1, c_int64_t), size(eps_r, 1, c_int64_t), ier)
    call check_extent('values', 1, size(values, 1, c_int64_t), size(eps_r, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      values = not_a_number()
      return
    end if
    ier = c_ppy_photon_spectrum_array(model%handle, pdg, size(eps_r, 1, c_int64_t), eps_r, x, values)
  end subroutine

  !> How often a nucleon collides among isotropic photons, and the energy that it loses to them. The loss is
  !> what no proton or neutron keeps, and a nucleus' is that of all its nucleons.
  !> eps(nEps): The photons' energies, strictly ascending.
  !> photons(nEps): dn/deps in 1/(cm^3 GeV).
  !> Ep(nEp): The nucleons' energies, in any order.
  !> collisions(nEp): In 1/s.
  !> loss(nEp): In GeV/s.
  subroutine ppy_photon_rates(model, eps, photons, Ep, collisions, loss, ier)
    type(ppy_model), intent(in) :: model
    real(c_double), intent(in), contiguous :: eps(:)
    real(c_double), intent(in), contiguous :: photons(:)
    real(c_double), intent(in), contiguous :: Ep(:)
    real(c_double), intent(out), contiguous :: collisions(:)
    real(c_double), intent(out), contiguous :: loss(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('photons', 1, size(photons, 1, c_int64_t), size(eps, 1, c_int64_t), ier)
    call check_extent('collisions', 1, size(collisions, 1, c_int64_t), size(Ep, 1, c_int64_t), ier)
    call check_extent('loss', 1, size(loss, 1, c_int64_t), size(Ep, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      collisions = not_a_number()
      loss = not_a_number()
      return
    end if
    ier = c_ppy_photon_rates(model%handle, size(eps, 1, c_int64_t), eps, photons, size(Ep, 1, c_int64_t), Ep, &
      collisions, loss)
  end subroutine

  !> What a population of nucleons makes among isotropic photons. This function allocates memory.
  !> eps(nEps): The photons' energies, strictly ascending.
  !> photons(nEps): dn/deps in 1/(cm^3 GeV).
  !> Ep(nEp): The nucleons' energies, strictly ascending.
  !> density(nEp): dn/dEp in 1/(cm^3 GeV).
  !> E(nE): The secondaries' energies, in any order.
  !> rate(nE): The emissivity in 1/(cm^3 s GeV).
  subroutine ppy_photon_emissivity(model, pdg, eps, photons, Ep, density, E, rate, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in), contiguous :: eps(:)
    real(c_double), intent(in), contiguous :: photons(:)
    real(c_double), intent(in), contiguous :: Ep(:)
    real(c_double), intent(in), contiguous :: density(:)
    real(c_double), intent(in), contiguous :: E(:)
    real(c_double), intent(out), contiguous :: rate(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('photons', 1, size(photons, 1, c_int64_t), size(eps, 1, c_int64_t), ier)
    call check_extent('density', 1, size(density, 1, c_int64_t), size(Ep, 1, c_int64_t), ier)
    call check_extent('rate', 1, size(rate, 1, c_int64_t), size(E, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      rate = not_a_number()
      return
    end if
    ier = c_ppy_photon_emissivity(model%handle, pdg, size(eps, 1, c_int64_t), eps, photons, size(Ep, 1, &
      c_int64_t), Ep, density, size(E, 1, c_int64_t), E, rate)
  end subroutine

  !> The emissivity among photons where pions, kaons and muons lose energy before they decay, as they do in
  !> gas. B_gauss = 0 and an infinite t_adiabatic_s mean no loss. This function allocates memory.
  !> eps(nEps): The photons' energies, strictly ascending.
  !> photons(nEps): dn/deps in 1/(cm^3 GeV).
  !> Ep(nEp): The nucleons' energies, strictly ascending.
  !> density(nEp): dn/dEp in 1/(cm^3 GeV).
  !> E(nE): The secondaries' energies, in any order.
  !> rate(nE): The emissivity in 1/(cm^3 s GeV).
  subroutine ppy_photon_emissivity_cooled(model, pdg, B_gauss, t_adiabatic_s, eps, photons, Ep, density, E, &
      rate, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in) :: B_gauss
    real(c_double), intent(in) :: t_adiabatic_s
    real(c_double), intent(in), contiguous :: eps(:)
    real(c_double), intent(in), contiguous :: photons(:)
    real(c_double), intent(in), contiguous :: Ep(:)
    real(c_double), intent(in), contiguous :: density(:)
    real(c_double), intent(in), contiguous :: E(:)
    real(c_double), intent(out), contiguous :: rate(:)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('photons', 1, size(photons, 1, c_int64_t), size(eps, 1, c_int64_t), ier)
    call check_extent('density', 1, size(density, 1, c_int64_t), size(Ep, 1, c_int64_t), ier)
    call check_extent('rate', 1, size(rate, 1, c_int64_t), size(E, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      rate = not_a_number()
      return
    end if
    ier = c_ppy_photon_emissivity_cooled(model%handle, pdg, B_gauss, t_adiabatic_s, size(eps, 1, c_int64_t), &
      eps, photons, size(Ep, 1, c_int64_t), Ep, density, size(E, 1, c_int64_t), E, rate)
  end subroutine

  !> Prepares the emissivity in a fixed field of photons, for ppy_emissivity_step. The grids and the spectral
  !> index are those of ppy_emissivity_matrix. This function allocates memory.
  !> eps(nEps): The photons' energies, strictly ascending.
  !> photons(nEps): dn/deps in 1/(cm^3 GeV).
  !> Ep(nEp): The nucleons' energies, strictly ascending.
  !> E(nE): The secondaries' energies, in any order.
  !> matrix(nE, nEp): The emissivity at each E per density at each Ep.
  subroutine ppy_photon_emissivity_matrix(model, pdg, spectral_index, eps, photons, Ep, E, matrix, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in) :: spectral_index
    real(c_double), intent(in), contiguous :: eps(:)
    real(c_double), intent(in), contiguous :: photons(:)
    real(c_double), intent(in), contiguous :: Ep(:)
    real(c_double), intent(in), contiguous :: E(:)
    real(c_double), intent(out), contiguous :: matrix(:, :)
    integer(c_int), intent(out) :: ier
    ier = PPY_OK
    call check_extent('photons', 1, size(photons, 1, c_int64_t), size(eps, 1, c_int64_t), ier)
    call check_extent('matrix', 1, size(matrix, 1, c_int64_t), size(E, 1, c_int64_t), ier)
    call check_extent('matrix', 2, size(matrix, 2, c_int64_t), size(Ep, 1, c_int64_t), ier)
    if (ier /= PPY_OK) then
      matrix = not_a_number()
      return
    end if
    ier = c_ppy_photon_emissivity_matrix(model%handle, pdg, spectral_index, size(eps, 1, c_int64_t), eps, &
      photons, size(Ep, 1, c_int64_t), Ep, size(E, 1, c_int64_t), E, matrix)
  end subroutine

  !> The total cross section in mb, elastic scattering included, over the range of the inelastic one.
  subroutine ppy_total_cross_section(model, Ep, sigma, ier)
    type(ppy_model), intent(in) :: model
    real(c_double), intent(in) :: Ep
    real(c_double), intent(out) :: sigma
    integer(c_int), intent(out) :: ier
    ier = c_ppy_total_cross_section(model%handle, Ep, sigma)
  end subroutine

  !> The paper's direct fit to a meson's multiplicity, which is not the integral of its spectrum.
  subroutine ppy_multiplicity_fit(model, pdg, Ep, n, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(in) :: Ep
    real(c_double), intent(out) :: n
    integer(c_int), intent(out) :: ier
    ier = c_ppy_multiplicity_fit(model%handle, pdg, Ep, n)
  end subroutine

  !> The paper's share of Ep for a meson, or for the prompt photons with the code 22. It is per collision,
  !> elastic ones included: multiply by 1.21 to compare it with the energy fraction.
  subroutine ppy_published_energy_fraction(model, pdg, f, ier)
    type(ppy_model), intent(in) :: model
    integer(c_int), intent(in) :: pdg
    real(c_double), intent(out) :: f
    integer(c_int), intent(out) :: ier
    ier = c_ppy_published_energy_fraction(model%handle, pdg, f)
  end subroutine

  !> The paper's shares of Ep for the most energetic nucleon and for all others, per collision of any kind.
  subroutine ppy_published_nucleon_fractions(model, primary, secondary, ier)
    type(ppy_model), intent(in) :: model
    real(c_double), intent(out) :: primary
    real(c_double), intent(out) :: secondary
    integer(c_int), intent(out) :: ier
    ier = c_ppy_published_nucleon_fractions(model%handle, primary, secondary)
  end subroutine

  !> The paper's fit to the measured number of charged particles in non-diffractive collisions.
  subroutine ppy_charged_multiplicity_fit(model, Ep, n, ier)
    type(ppy_model), intent(in) :: model
    real(c_double), intent(in) :: Ep
    real(c_double), intent(out) :: n
    integer(c_int), intent(out) :: ier
    ier = c_ppy_charged_multiplicity_fit(model%handle, Ep, n)
  end subroutine

  !> The paper's estimate of the number of charged particles: 2 + 1.47 times the charged pions.
  subroutine ppy_charged_multiplicity_from_pions(model, Ep, n, ier)
    type(ppy_model), intent(in) :: model
    real(c_double), intent(in) :: Ep
    real(c_double), intent(out) :: n
    integer(c_int), intent(out) :: ier
    ier = c_ppy_charged_multiplicity_from_pions(model%handle, Ep, n)
  end subroutine

  !> The paper's lower bound on the number of charged particles at high energy. Its formula turns negative at
  !> low energy, so Ep under 5e3 GeV is a range error.
  subroutine ppy_charged_multiplicity_minimum(model, Ep, n, ier)
    type(ppy_model), intent(in) :: model
    real(c_double), intent(in) :: Ep
    real(c_double), intent(out) :: n
    integer(c_int), intent(out) :: ier
    ier = c_ppy_charged_multiplicity_minimum(model%handle, Ep, n)
  end subroutine

  !> The paper's upper bound on the number of charged particles at high energy.
  subroutine ppy_charged_multiplicity_maximum(model, Ep, n, ier)
    type(ppy_model), intent(in) :: model
    real(c_double), intent(in) :: Ep
    real(c_double), intent(out) :: n
    integer(c_int), intent(out) :: ier
    ier = c_ppy_charged_multiplicity_maximum(model%handle, Ep, n)
  end subroutine

end module
