//! Loads ALSA's library when sound is first played or recorded.
//!
//! Loading it at the start would take a tenth of the time to a word's WAV. So the program has a
//! function of its own for each of the library's that `cpal` calls, which only jumps to the real one,
//! and the linker finds no need for the library. If the list lacks one, the library is linked as usual.
#![expect(unsafe_code, reason = "loading a library")]

use std::ffi::c_void;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicPtr, Ordering};

use libloading::Library;

const FILE: &str = "libasound.so.2";

/// Goes to the address that is stored at `{0}`, with the arguments and the stack as they came.
#[cfg(target_arch = "x86_64")]
macro_rules! jump {
    () => {
        "jmp qword ptr [rip + {0}]"
    };
}
#[cfg(target_arch = "aarch64")]
macro_rules! jump {
    () => {
        "adrp x16, {0}\n ldr x16, [x16, :lo12:{0}]\n br x16"
    };
}

macro_rules! forward {
    ($($name:ident)+) => {
        $(mod $name {
            pub static ADDRESS: super::AtomicPtr<super::c_void> =
                super::AtomicPtr::new(std::ptr::null_mut());

            std::arch::global_asm!(
                ".pushsection .text.alsa, \"ax\"",
                ".balign 4",
                concat!(".globl ", stringify!($name)),
                concat!(".hidden ", stringify!($name)),
                concat!(stringify!($name), ":"),
                jump!(),
                ".popsection",
                sym ADDRESS,
            );
        })+

        /// Each function's name, and where its address is kept.
        static FUNCTIONS: &[(&str, &AtomicPtr<c_void>)] = &[$((stringify!($name), &$name::ADDRESS)),+];
    };
}

forward! {
    snd_card_next snd_config_update snd_config_update_free_global snd_ctl_card_info
    snd_ctl_card_info_free snd_ctl_card_info_get_name snd_ctl_card_info_malloc snd_ctl_close
    snd_ctl_open snd_ctl_pcm_info snd_ctl_pcm_next_device snd_device_name_free_hint
    snd_device_name_get_hint snd_device_name_hint snd_lib_error_set_local
    snd_output_buffer_open snd_output_close snd_output_putc snd_output_puts snd_output_vprintf
    snd_pcm_avail_delay snd_pcm_bytes_to_frames snd_pcm_close snd_pcm_format_physical_width
    snd_pcm_get_params snd_pcm_hw_params snd_pcm_hw_params_any snd_pcm_hw_params_can_resume
    snd_pcm_hw_params_copy snd_pcm_hw_params_current snd_pcm_hw_params_free
    snd_pcm_hw_params_get_buffer_size_max snd_pcm_hw_params_get_channels_max
    snd_pcm_hw_params_get_channels_min snd_pcm_hw_params_get_period_size
    snd_pcm_hw_params_get_period_size_max snd_pcm_hw_params_get_period_size_min
    snd_pcm_hw_params_get_rate_max snd_pcm_hw_params_get_rate_min snd_pcm_hw_params_malloc
    snd_pcm_hw_params_set_access snd_pcm_hw_params_set_buffer_size_near
    snd_pcm_hw_params_set_channels snd_pcm_hw_params_set_format
    snd_pcm_hw_params_set_period_size_near snd_pcm_hw_params_set_rate
    snd_pcm_hw_params_supports_audio_ts_type snd_pcm_hw_params_test_channels
    snd_pcm_hw_params_test_format snd_pcm_hw_params_test_rate snd_pcm_info snd_pcm_info_free
    snd_pcm_info_get_name snd_pcm_info_get_stream snd_pcm_info_malloc snd_pcm_info_set_device
    snd_pcm_info_set_stream snd_pcm_info_set_subdevice snd_pcm_open snd_pcm_pause
    snd_pcm_poll_descriptors snd_pcm_poll_descriptors_count snd_pcm_poll_descriptors_revents
    snd_pcm_prepare snd_pcm_readi snd_pcm_resume snd_pcm_start snd_pcm_state snd_pcm_status
    snd_pcm_status_get_audio_htstamp snd_pcm_status_get_htstamp snd_pcm_status_get_state
    snd_pcm_status_get_trigger_htstamp snd_pcm_status_set_audio_htstamp_config
    snd_pcm_status_sizeof snd_pcm_sw_params snd_pcm_sw_params_current snd_pcm_sw_params_free
    snd_pcm_sw_params_malloc snd_pcm_sw_params_set_avail_min
    snd_pcm_sw_params_set_start_threshold snd_pcm_sw_params_set_tstamp_mode
    snd_pcm_sw_params_set_tstamp_type snd_pcm_writei
}

/// Nothing of ALSA's may be called until this has succeeded.
pub(super) fn load() -> anyhow::Result<()> {
    static LOADED: OnceLock<Result<Library, libloading::Error>> = OnceLock::new();
    let loaded = LOADED.get_or_init(|| {
        // SAFETY: it is the library that the program would otherwise be linked to.
        let library = unsafe { Library::new(FILE) }?;
        for (name, address) in FUNCTIONS {
            // SAFETY: the symbol is taken as a bare address, and the library stays loaded.
            let found = unsafe { library.get::<*mut c_void>(name.as_bytes()) }?;
            address.store(*found, Ordering::Relaxed);
        }
        Ok(library)
    });
    match loaded {
        Ok(_) => Ok(()),
        Err(error) => anyhow::bail!("ALSA's library is needed; install libasound2 ({error})"),
    }
}
